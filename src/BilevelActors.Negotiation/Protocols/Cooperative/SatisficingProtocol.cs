using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Proposals;

namespace BilevelActors.Negotiation.Protocols.Cooperative;

/// <summary>
/// Garai, Mandal and Roy (2018), with the methods that they compare theirs to. Every plan ends with the Pareto test.
/// </summary>
internal sealed class SatisficingProtocol(
    CrispModel model, ImmutableArray<CrispObjective> unfavourable, string method, ImmutableArray<string> compared)
    : CooperativeProtocol(model, unfavourable, method, compared)
{
    private readonly string proposing = method;

    public static ImmutableArray<string> Methods { get; } = [ReferenceLevels.Name, .. ComparisonMethods.Names];

    protected override Round Propose(string method, JointProblem problem, Agenda agenda)
    {
        var weights = new Weights(agenda.Positions.Values);
        var round = method == ReferenceLevels.Name
            ? ByReferenceLevels(problem, agenda)
            : new(agenda.Number, ResultOf(ComparisonMethods.Run(method, problem, weights), method, problem, agenda));
        return method == proposing ? Noted(round, IdleTerms.NotesOn(method, problem.Stakes, weights)) : round;
    }

    private static Round Noted(Round round, IEnumerable<string> notes) => round.Result.Plan is null
        ? round
        : round with { Result = round.Result with { Notes = round.Result.Notes.AddRange(notes) } };

    private Round ByReferenceLevels(JointProblem problem, Agenda agenda)
    {
        const string Method = ReferenceLevels.Name;
        var (balanced, first) = ReferenceLevels.First(problem);
        if (first is null || problem.Stakes.IsEmpty)
        {
            return new(agenda.Number, ResultOf(balanced, Method, problem, agenda));
        }

        Round Favouring(Func<Stake, bool> isMain)
        {
            var (found, last) = ReferenceLevels.Iterate(problem, first, isMain);
            return new(agenda.Number, ResultOf(problem.ParetoOptimal(found), Method, problem, agenda))
            {
                Reference =
                [
                    .. problem.Stakes.Select((stake, index) => new ReferenceLevel(stake.Name, first[index], last[index])),
                ],
            };
        }

        if (problem.Stakes.Any(stake => stake.IsMain))
        {
            var favouring = Favouring(stake => stake.IsMain);
            var others = problem.Stakes.Where(main => problem.Stakes.Any(stake => stake.IsMain != (stake.Name == main.Name)))
                .Select(main => Favouring(stake => stake.Name == main.Name));
            return Noted(favouring, IdleTerms.NotesOnMain(favouring, others, problem.Stakes));
        }

        // There must be one plan to accept, so the alternative that serves its worst-served objective best is proposed.
        var rounds = problem.Stakes.Select((main, index) =>
        {
            problem.Report(new("alternatives") { Done = index, Total = problem.Stakes.Length });
            return (main.Name, Round: Favouring(stake => stake.Name == main.Name));
        }).ToList();
        var fairest = rounds.MaxBy(each =>
            each.Round.Result.Satisfaction.Min(rated => (double?)Math.Round(rated.Level, 7)) ?? -1);
        var notes = IdleTerms.NotesOnMain(fairest.Round, rounds.Select(each => each.Round), problem.Stakes);
        return Noted(fairest.Round, notes) with
        {
            Alternatives = [.. rounds.Select(each => new Alternative(each.Name, each.Round.Result))],
            Chosen = fairest.Name,
        };
    }
}
