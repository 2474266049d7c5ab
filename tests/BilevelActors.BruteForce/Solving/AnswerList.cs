namespace BilevelActors.BruteForce.Solving;

/// <summary>Every answer that can be a follower's best: each pattern of its integers with each dual feasible basis.</summary>
internal sealed class AnswerList
{
    private const int MostPatterns = 5000;

    private static readonly Comparer<Extended[]> Lexicographic = Comparer<Extended[]>.Create(
        (a, b) => a.Zip(b, Extended.Order.Compare).FirstOrDefault(order => order != 0));

    private readonly Answer[] answers;

    /// <param name="model">The model.</param>
    /// <param name="follower">One of its followers.</param>
    /// <param name="limits">The follower's bounds and rows, each at most zero.</param>
    /// <param name="decisions">Limits that hold at every decision which will be asked about.</param>
    public AnswerList(ExactModel model, Party follower, Affine[] limits, IEnumerable<Affine> decisions)
    {
        Follower = follower;
        int[] integers = [.. follower.Variables.Where(index => model.Variables[index].IsInteger)];
        var whole = new Answer(
            limits,
            [.. follower.Objectives.Select(objective => objective.Cost)],
            [.. follower.Variables.Select(index => Affine.Variable(model.Variables.Length, index))]);
        var bases = Bases.DualFeasible(whole, [.. follower.Variables.Except(integers)]);
        answers =
        [
            .. from pattern in Patterns(model.Variables.Length, integers, [.. limits.Concat(decisions)])
               from basis in bases
               let conditions = Fixing(basis.Conditions, integers, pattern)
               where !conditions.Any(condition => condition.IsConstant && condition.Constant.Sign > 0)
               select new Answer(
                   [.. conditions.Where(condition => !condition.IsConstant)],
                   Fixing(basis.Costs, integers, pattern),
                   Fixing(basis.Values, integers, pattern)),
        ];
    }

    public Party Follower { get; }

    /// <summary>Each follower's answers to the decisions that the leader's own limits allow.</summary>
    public static AnswerList[] Of(ExactModel model)
    {
        var decisions = model.LimitsOf(model.Leader).Where(limit => limit.Support.All(model.Leader.Variables.Contains));
        return [.. model.Followers.Select(each => new AnswerList(model, each, [.. model.LimitsOf(each)], decisions))];
    }

    /// <summary>Null where the follower has no feasible answer, or ever better ones.</summary>
    public Answer? BestAt(Extended[] point) =>
        answers.Where(answer => answer.IsFeasibleAt(point)).MinBy(answer => CostsAt(answer.Costs, point), Lexicographic);

    public bool Beats(Answer answer, Extended[] point) =>
        Lexicographic.Compare(CostsAt(answer.Costs, point), CostsAt(Follower.Objectives.Select(each => each.Cost), point)) < 0;

    private static Extended[] CostsAt(IEnumerable<Affine> costs, Extended[] point) => [.. costs.Select(cost => cost.At(point))];

    private static Affine[] Fixing(Affine[] expressions, int[] integers, Rational[] pattern) =>
        Array.ConvertAll(expressions, expression => expression.Fixing(integers, pattern));

    private static List<Rational[]> Patterns(int width, int[] integers, Affine[] limits)
    {
        Extended? Least(Affine cost) => Polyhedron.Everything(cost).Where(limits.Select(limit => new Inequality(limit)))?.Cost;

        List<Rational[]> patterns = [[]];
        foreach (var variable in integers.Select(index => Affine.Variable(width, index)))
        {
            if (Least(variable) is not { } lowest || Least(-variable) is not { } lessHighest)
            {
                return [];
            }

            var first = -(-1 * lowest).Floor();
            var count = (-1 * lessHighest).Floor() - first + 1;
            if (count * patterns.Count > MostPatterns)
            {
                throw new NotSupportedException($"A follower has more than {MostPatterns} patterns of integers.");
            }

            var values = Enumerable.Range(0, (int)count.Numerator).Select(step => first + step);
            patterns = [.. patterns.SelectMany(_ => values, (pattern, value) => (Rational[])[.. pattern, value])];
        }

        return patterns;
    }
}
