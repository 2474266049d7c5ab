using System.Buffers.Binary;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Parties;
using BilevelActors.Negotiation.Records;
using static System.FormattableString;

namespace BilevelActors.Negotiation.Policies;

/// <summary>Asks a custom policy, and holds its answer to the rules that a person's move must keep.</summary>
internal sealed class CustomPlayer(PartyForm form, Offer offer, PolicyCatalog catalog)
{
    private const string Resume = "Stored rounds are kept, and 'bilevel runs resume' goes on from them.";

    private string Who => $"The policy '{offer.Policy.Name}' of {form.Party}";

    private string When => offer.Round == 0 ? "its opening move" : Invariant($"its answer to round {offer.Round}");

    /// <summary>It blocks until the policy has answered.</summary>
    /// <exception cref="InputException">The policy is not loaded, throws, takes too long, or makes an invalid move.</exception>
    /// <exception cref="OperationCanceledException">The work was abandoned.</exception>
    public Position? Answer(CancellationToken cancellation)
    {
        var policy = catalog.Find(offer.Policy.Name)
            ?? throw new InputException($"{Who} is not loaded.", $"Load it with --policies FILE.dll, on every silo. {Resume}");
        var position = Ask(policy, cancellation) is { } answer ? Checked(answer) : null;

        // The deadline is what ends talks among policies, whatever they answer.
        var isOutOfTime = offer.Round == offer.RoundsSoFar && offer.RoundsSoFar >= offer.Policy.Deadline;
        return isOutOfTime && position?.Accept is not > 0 ? new() { Leave = true } : position;
    }

    /// <summary>The policy gets a thread of its own, which can be left behind if it never returns.</summary>
    private Position? Ask(IPolicy policy, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        using var wanted = new CancellationTokenSource();
        var (view, token) = (View(), wanted.Token);
        var answer = Task.Factory.StartNew(
            () => policy.Answer(view, token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            return answer.Wait(catalog.Patience, cancellation)
                ? answer.Result
                : throw new InputException(
                    Invariant($"{Who} took more than {catalog.Patience.TotalSeconds} seconds over {When}."),
                    $"Make it answer sooner. {Resume}");
        }
        catch (AggregateException failure) when (failure.InnerException is { } cause)
        {
            throw new InputException(
                $"{Who} threw {cause.GetType().Name} in {When}: {cause.Message}", $"Correct the policy. {Resume}");
        }
        finally
        {
            if (!answer.IsCompleted)
            {
                wanted.Cancel();
            }
        }
    }

    private PolicyView View() => new(form, offer.Policy, Stance.RangeOf(offer))
    {
        Ranges = offer.Ranges,
        Standing = offer.Standing,
        Rounds = offer.Rounds,
        OnTable = offer.Rounds.ElementAtOrDefault(offer.Round - 1),
        Seed = BinaryPrimitives.ReadInt32LittleEndian(ConcessionSchedule.RandomBits(offer.Seed, form.Party)) & int.MaxValue,
        IsLastCall = offer.IsLastCall,
        OthersConcession = offer.OthersConcession,
    };

    private Position Checked(Position position)
    {
        static bool IsWhole<T>(ImmutableArray<T> items) => !items.IsDefault && items.All(item => item is not null);
        InputException Invalid(string problem, string remedy) =>
            new($"{Who} made an invalid move in {When}. {problem}", $"{remedy} {Resume}");

        if (!IsWhole(position.Bounds) || !IsWhole(position.Propose) || !IsWhole(position.Goals) || !IsWhole(position.Weights)
            || position.Vary is { Values.IsDefault: true })
        {
            throw Invalid("A list in it is uninitialised or holds null.", "Use [] for an empty list.");
        }

        try
        {
            new MoveCheck(form, new(form.Party, position)).Run();
        }
        catch (InputException fault)
        {
            throw Invalid(fault.Problem, fault.Remedy);
        }

        var accepted = position.Accept == Position.LastRound ? Math.Max(1, offer.RoundsSoFar) : position.Accept;
        return accepted is null or 0 || offer.Rounds.ElementAtOrDefault(accepted.Value - 1) is { CanBeAccepted: true }
            ? position with { Accept = accepted }
            : throw Invalid(Invariant($"There is no round {accepted} with a plan to accept."), "Accept a round that has one.");
    }
}
