using System.Runtime.CompilerServices;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Fronts;
using BilevelActors.Solvers.Search.Trials;
using BilevelActors.Uncertainty.Simulation;

namespace BilevelActors.Solvers.Search.Annealing;

/// <summary>Answer each decision with a compromise among your objectives. The reply is an <see cref="AnswerReply"/>.</summary>
/// <param name="Decisions">As in <see cref="AnswerQuestion"/>.</param>
/// <param name="Seed">With a decision, it fixes the answer.</param>
internal sealed record ArchiveQuestion(double[][] Decisions, int Seed) : FollowerQuestion;

/// <summary>
/// The stone paper's lower level: a follower anneals over its own plans, keeps a Pareto archive (SMOSA, Suppapitnarm and others)
/// and answers with the archive's compromise. It gives up some of its first objective, so this is not a best response.
/// </summary>
internal static class ArchiveAnswer
{
    private const int Steps = 60;
    private const int StepsBetweenReturns = 10;
    private const int Blends = 2;

    private static readonly ConditionalWeakTable<FollowerProblem, FollowerProblem> Indifferent = [];

    public static FollowerAnswer Of(FollowerProblem problem, double[] decision, int seed, CancellationToken cancellation)
    {
        var costs = problem.Objectives.Select(objective => objective.AsCost().Terms).ToArray();
        var region = Indifferent.GetValue(problem, static follower => follower with { Objectives = [CrispObjective.None] });
        Option OptionOf(double[] values) => new(values, Array.ConvertAll(costs, cost => Judge.Rounded(cost.ValueAt(values))));
        Option? Cheapest(ImmutableArray<Term> cost) =>
            QuickAnswer.Of(region, decision, cost, cancellation).Values is { } values ? OptionOf(values) : null;

        var own = QuickAnswer.Of(problem, decision, [], cancellation);
        if (own.Values is null)
        {
            return own;
        }

        // Moves lead towards corners of the follower's region, which keeps its rows, equalities included.
        var random = Streams.Of(seed, Array.ConvertAll(decision, BitConverter.DoubleToInt64Bits));
        List<Option> corners = [OptionOf(own.Values), .. costs.Skip(1).Select(Cheapest).OfType<Option>()];
        var table = corners.ConvertAll(corner => corner.Costs);
        var aim = Aim.Balancing(table);
        corners.AddRange(Enumerable.Range(0, Blends)
            .Select(_ => Cheapest(
                costs.SelectMany((cost, k) => cost.Times(aim.TieBreakWeights[k] * (1 - random.NextDouble()))).Merged()))
            .OfType<Option>());

        var archive = new ParetoArchive<Option>(option => option.Costs);
        corners.ForEach(corner => archive.Offer(corner));
        var current = corners[0];
        for (var step = 0; step < Steps && archive.Members.Count > 1; step++)
        {
            current = step % StepsBetweenReturns == 0 ? archive.Members[random.Next(archive.Members.Count)] : current;
            var next = OptionOf(
                Towards(problem, current.Values, corners[random.Next(corners.Count)].Values, random.NextDouble()));
            var loss = aim.CostOf(next.Costs) - aim.CostOf(current.Costs);
            current = archive.Offer(next) || random.NextDouble() < Math.Exp(-loss / (1 - ((double)step / Steps)))
                ? next
                : current;
        }

        return new(SolveStatus.Optimal, archive.Members.MinBy(option => aim.CostOf(option.Costs))!.Values);
    }

    /// <summary>There is no plan between two that differ in an integer, so such a move goes all the way.</summary>
    private static double[] Towards(FollowerProblem problem, double[] from, double[] to, double share) =>
        problem.Variables.Where((variable, at) => variable.IsInteger && from[at] != to[at]).Any()
            ? to
            : [.. from.Zip(to, (start, end) => start + (share * (end - start)))];

    private sealed record Option(double[] Values, double[] Costs);
}
