using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Decomposing;

/// <summary>
/// A few followers as a bilevel model of their own, with the decisions that they see and the leader's rows on them alone.
/// </summary>
internal sealed class Subproblem
{
    private readonly CrispModel part;

    /// <param name="model">The whole model.</param>
    /// <param name="followers">The followers. No other sees any of their decisions.</param>
    /// <param name="bounds">Bounds that the leader's rows imply. They never narrow a follower's variables.</param>
    public Subproblem(CrispModel model, List<int> followers, (double Lower, double Upper)[] bounds)
    {
        ImmutableArray<int> seen =
            [.. followers.SelectMany(follower => model.FollowerProblems[follower].Seen).Distinct().Order()];
        Variables = [.. followers.SelectMany(follower => model.Followers[follower].Variables).Concat(seen).Order()];
        CrispVariable Narrowed(int variable) => model.OwnerOf(variable) == CrispModel.LeaderOwned
            ? model.Variables[variable] with { Lower = bounds[variable].Lower, Upper = bounds[variable].Upper }
            : model.Variables[variable];

        // A follower's objective may have terms on decisions that it does not see, which are constants to it.
        ImmutableArray<Term> Renumbered(ImmutableArray<Term> terms) =>
        [
            .. terms.Select(term => term with { Variable = Variables.BinarySearch(term.Variable) })
                .Where(term => term.Variable >= 0),
        ];
        CrispParty Local(CrispParty party) => new(
            party.Name,
            [.. party.Variables.Select(variable => Variables.BinarySearch(variable))],
            [.. party.Rows.Select(row => row with { Terms = Renumbered(row.Terms) })],
            [.. party.Objectives.Select(objective => objective with { Terms = Renumbered(objective.Terms) })]);
        part = new(
            model.Title,
            [.. Variables.Select(Narrowed)],
            Local(new(model.Leader.Name, seen, [.. model.Leader.Rows.Where(Covers)], [CrispObjective.None])),
            [.. followers.Select(follower => Local(model.Followers[follower]))]);
    }

    /// <summary>The whole model's indices of its variables, ascending.</summary>
    public ImmutableArray<int> Variables { get; }

    public bool Covers(CrispRow row) => row.Terms.All(term => Variables.BinarySearch(term.Variable) >= 0);

    /// <summary>The least cost by whichever method takes the part. The values are those of <see cref="Variables"/>.</summary>
    public StageOutcome Minimize(Func<int, double> costOf, Stage whole, SolveContext context)
    {
        var terms = Variables.Select((variable, index) => new Term(index, costOf(variable))).Merged();
        return context.Optimize(new(part, new(whole.Objective.Name, Sense.Minimize, terms), whole.Gap) { Nodes = whole.Nodes });
    }
}
