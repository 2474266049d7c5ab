namespace BilevelActors.Modeling.Crisp;

/// <summary>
/// One follower's level with nothing else of the model: all that its grain holds. In a term, an index below
/// <c>Variables.Length</c> is the follower's own variable, and <c>Variables.Length + k</c> is the leader's <c>Seen[k]</c>.
/// </summary>
/// <param name="Name">The follower's name.</param>
/// <param name="Variables">Its own variables, in the order of <see cref="CrispParty.Variables"/>.</param>
/// <param name="Seen">The model's indices of the leader variables that its rows mention, ascending.</param>
/// <param name="Rows">Its constraints.</param>
/// <param name="Objectives">Its objectives in written order and sense, without the terms that it cannot influence.</param>
internal sealed record FollowerProblem(
    string Name,
    ImmutableArray<CrispVariable> Variables,
    ImmutableArray<int> Seen,
    ImmutableArray<CrispRow> Rows,
    ImmutableArray<CrispObjective> Objectives)
{
    public static FollowerProblem Of(CrispModel model, int follower)
    {
        var party = model.Followers[follower];
        var mentioned = party.Rows.SelectMany(row => row.Terms).Concat(party.Objectives.SelectMany(objective => objective.Terms));
        if (mentioned.Any(term => model.OwnerOf(term.Variable) is var owner and not CrispModel.LeaderOwned && owner != follower))
        {
            throw new InvalidOperationException($"{party.Name} mentions another follower, so it has no level of its own.");
        }

        var seen = new SortedSet<int>();
        foreach (var row in party.Rows)
        {
            foreach (var term in row.Terms)
            {
                if (model.OwnerOf(term.Variable) != follower)
                {
                    seen.Add(term.Variable);
                }
            }
        }

        ImmutableArray<int> seenInOrder = [.. seen];
        Term Local(Term term) => term with
        {
            Variable = model.OwnerOf(term.Variable) == follower
                ? party.Variables.BinarySearch(term.Variable)
                : party.Variables.Length + seenInOrder.BinarySearch(term.Variable),
        };

        return new(
            party.Name,
            ImmutableArray.CreateRange(party.Variables, variable => model.Variables[variable]),
            seenInOrder,
            ImmutableArray.CreateRange(party.Rows, row => row with { Terms = ImmutableArray.CreateRange(row.Terms, Local) }),
            ImmutableArray.CreateRange(party.Objectives, objective => objective with
            {
                Terms = [.. objective.Terms.Where(term => model.OwnerOf(term.Variable) == follower).Select(Local)],
            }));
    }

    /// <summary>What this follower sees of a plan that lists every variable of the model.</summary>
    public double[] DecisionIn(ReadOnlySpan<double> plan)
    {
        var decision = new double[Seen.Length];
        for (var k = 0; k < decision.Length; k++)
        {
            decision[k] = plan[Seen[k]];
        }

        return decision;
    }
}
