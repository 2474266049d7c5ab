using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>
/// How an answer's continuous variables must follow the leader's decision to stay on the inequalities that are active. With these
/// slopes one answer serves a whole region of decisions, and finitely many answers cover them all.
/// </summary>
internal sealed class AnswerSlopes
{
    private readonly FollowerLevel level;

    /// <summary>For a continuous variable that moves, its change for each unit of each variable that the follower sees.</summary>
    private readonly Dictionary<int, double[]> slopes = [];

    /// <summary>
    /// Gauss-Jordan elimination on the active inequalities. Variables that they leave free stay where they are.
    /// </summary>
    public AnswerSlopes(FollowerLevel level, double[] answered)
    {
        this.level = level;
        var (free, seen) = (level.Continuous, level.Problem.Seen);
        var solved = new List<(int Column, double[] Row)>();
        var active =
            from inequality in level.Inequalities
            let slack = inequality.SlackAt(answered) / Math.Max(1, inequality.SizesAt(answered).Continuous)
            where slack <= Tolerances.ActiveSlack
            orderby slack
            select inequality;
        foreach (var inequality in active)
        {
            var row = new double[free.Length + seen.Length];
            foreach (var (variable, coefficient) in inequality.Own.Concat(inequality.Seen))
            {
                var column = seen.BinarySearch(variable) is var at and >= 0 ? free.Length + at : free.BinarySearch(variable);
                if (column >= 0)
                {
                    row[column] = coefficient;
                }
            }

            solved.ForEach(earlier => Eliminate(row, earlier.Column, earlier.Row));
            var pivot = Enumerable.Range(0, free.Length).MaxBy(column => Math.Abs(row[column]));
            if (row[pivot] != 0)
            {
                solved.ForEach(earlier => Eliminate(earlier.Row, pivot, row));
                solved.Add((pivot, row));
            }
        }

        foreach (var (column, row) in solved)
        {
            slopes[free[column]] = Array.ConvertAll(row[free.Length..], entry => -entry / row[column]);
        }
    }

    /// <summary>How an expression changes with the leader's decision when the answer follows it.</summary>
    public ImmutableArray<Term> Along(ImmutableArray<Term> own, ImmutableArray<Term> seen)
    {
        var variables = level.Problem.Seen;
        var (sums, sizes) = (new double[variables.Length], new double[variables.Length]);
        void Add(int at, double part) => (sums[at], sizes[at]) = (sums[at] + part, sizes[at] + Math.Abs(part));

        foreach (var (variable, coefficient) in seen)
        {
            Add(variables.BinarySearch(variable), coefficient);
        }

        foreach (var (variable, coefficient) in own)
        {
            var slope = slopes.GetValueOrDefault(variable, []);
            for (var at = 0; at < slope.Length; at++)
            {
                Add(at, coefficient * slope[at]);
            }
        }

        var terms = variables.Select((variable, at) => new Term(variable, sums[at]));
        return [.. terms.Where((_, at) => Math.Abs(sums[at]) > Tolerances.Cancellation * sizes[at])];
    }

    private static void Eliminate(double[] row, int column, double[] by)
    {
        var multiple = row[column] / by[column];
        for (var k = 0; multiple != 0 && k < row.Length; k++)
        {
            var rest = row[k] - (multiple * by[k]);
            row[k] = Math.Abs(rest) > Tolerances.Cancellation * Math.Abs(row[k]) ? rest : 0;
        }
    }
}
