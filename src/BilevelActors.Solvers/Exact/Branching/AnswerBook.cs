using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>Asks all followers at once about a leader's decision, leaving out those that have answered it before.</summary>
internal sealed class AnswerBook
{
    private const int MostNumbersKept = 10_000_000;

    private readonly ImmutableArray<FollowerProblem> problems;
    private readonly SolveContext context;
    private readonly ImmutableArray<Term>[] favours;
    private readonly Dictionary<double[], FollowerAnswer>[] known;
    private long numbersKept;

    /// <param name="model">The model.</param>
    /// <param name="tieBreak">
    /// The cost by which followers without integers break their ties. The others are spared that second search, since the
    /// leader's own search covers all their ties.
    /// </param>
    /// <param name="context">The way to the followers.</param>
    public AnswerBook(CrispModel model, ImmutableArray<Term> tieBreak, SolveContext context)
    {
        (problems, this.context) = (model.FollowerProblems, context);
        var byOwner = tieBreak.ToLookup(term => model.OwnerOf(term.Variable));
        favours =
        [
            .. model.Followers.Select((party, index) => problems[index].Variables.Any(variable => variable.IsInteger)
                ? []
                : byOwner[index].Select(term => term with { Variable = party.Variables.BinarySearch(term.Variable) }).Merged()),
        ];
        known = [.. problems.Select(_ => new Dictionary<double[], FollowerAnswer>(SequenceComparer<double>.Instance))];
    }

    /// <summary>The answers to the leader's part of a point, by follower; null for those not <paramref name="wanted"/>.</summary>
    public FollowerAnswer?[] At(double[] point, Predicate<int> wanted)
    {
        if (numbersKept > MostNumbersKept)
        {
            Array.ForEach(known, answers => answers.Clear());
            numbersKept = 0;
        }

        var answers = new FollowerAnswer?[problems.Length];
        var asked = new List<(int Follower, double[] Decision)>();
        for (var follower = 0; follower < answers.Length; follower++)
        {
            if (wanted(follower) && problems[follower].DecisionIn(point) is var decision
                && !known[follower].TryGetValue(decision, out answers[follower]))
            {
                asked.Add((follower, decision));
            }
        }

        if (asked.Count > 0)
        {
            var replies = context.Ask<AnswerReply>(asked.ConvertAll(
                each => new Enquiry(problems[each.Follower], new AnswerQuestion([each.Decision], favours[each.Follower]))));
            for (var k = 0; k < replies.Length; k++)
            {
                var (follower, decision) = asked[k];
                answers[follower] = known[follower][decision] = replies[k].Answers[0];
                numbersKept += 20 + decision.Length + problems[follower].Variables.Length;
            }
        }

        return answers;
    }
}
