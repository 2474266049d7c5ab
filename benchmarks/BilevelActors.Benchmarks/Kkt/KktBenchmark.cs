using System.CommandLine;
using System.Diagnostics;
using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers;

namespace BilevelActors.Benchmarks.Kkt;

/// <summary>
/// Reaction curves against one big model with complementarity as indicators in SCIP, on many plants with LP followers. Both
/// start from the loaded model and have one thread. The curves' time includes verification and the later objectives.
/// </summary>
internal static class KktBenchmark
{
    private const string Goal = "tax";
    private const double Gap = 1e-5;
    private const int TargetPlants = 1000;
    private const double TargetRatio = 50;

    public static Command Create()
    {
        var cap = new Option<double>("--cap") { Description = "Seconds for each solve.", DefaultValueFactory = _ => 600 };
        var plants = new Option<int[]>("--plants")
        {
            Description = "The sizes.",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [10, 100, TargetPlants],
        };
        var command = new Command("kkt", "Reaction curves against complementarity as indicators in SCIP.") { cap, plants };
        command.SetAction(given => Run(given.GetRequiredValue(plants), TimeSpan.FromSeconds(given.GetValue(cap))));
        return command;
    }

    private static void Run(int[] sizes, TimeSpan cap)
    {
        using var scratch = new ScratchFolder();
        CrispModel Grown(int plants) =>
            ModelSource.FromFile(ManyPlants.Write(scratch.PathOf($"{plants}"), plants, linear: true)).Load().Crisp;

        // Neither side is to pay for loading its code.
        Compare(Grown(10), TimeSpan.FromSeconds(2));
        var table = new MarkdownTable("Plants", "Reaction curves", "Tax", "Indicators in SCIP", "Its tax", "Its bound", "Ratio");
        (string Text, double Value)? atTarget = null;
        foreach (var plants in sizes)
        {
            var (curves, curveSeconds, single, singleSeconds) = Compare(Grown(plants), cap);
            var tax = Check(plants, curves, single);
            var isProved = single.Status == SolveStatus.Optimal;
            var ratio = $"{(isProved ? "" : "over ")}{singleSeconds / curveSeconds:N1}";
            table.Row(
                $"{plants:N0}", $"{curveSeconds:F3} s", $"{tax:F2}", $"{singleSeconds:F2} s{(isProved ? "" : ", not proved")}",
                single.Values is null ? "no plan" : $"{single.Value:F2}",
                single.Values is null ? "" : $"{single.Bound:F2}",
                ratio);
            atTarget = plants == TargetPlants ? (ratio, singleSeconds / curveSeconds) : atTarget;
        }

        if (atTarget is var (text, value))
        {
            MarkdownTable.OfTargets()
                .Target($"{TargetRatio} times faster at {TargetPlants:N0} plants", $"{text} times", value >= TargetRatio);
        }
    }

    private static (SolveResult Curves, double CurveSeconds, LinearSolution Single, double SingleSeconds) Compare(
        CrispModel model, TimeSpan cap)
    {
        using var solver = new BilevelSolver(threads: 1);
        var clock = Stopwatch.StartNew();
        var curves = solver.Solve(
            model, new SolveOptions { Objective = Goal, Method = "reaction-curves", Gap = Gap, TimeLimit = cap });
        var curveSeconds = clock.Elapsed.TotalSeconds;

        clock.Restart();
        var kkt = new KktModel(model, model.Leader.Objectives.Single(objective => objective.Name == Goal));
        var single = IndicatorSolver.Solve(kkt.Problem, kkt.Indicators, Gap, cap);
        return (curves, curveSeconds, single, clock.Elapsed.TotalSeconds);
    }

    /// <summary>Each side's plan has to lie within the other's bound, which makes two proved optima the same.</summary>
    private static double Check(int plants, SolveResult curves, LinearSolution single)
    {
        WrongAnswerException.ThrowUnless(
            curves is { Status: SolveStatus.Optimal, Verified: true }, $"{plants} plants were not proved by curves");
        var tax = curves.Plan![Goal].Value;
        WrongAnswerException.ThrowUnless(
            Math.Abs(tax - (ManyPlants.BestTax(plants, linear: true) ?? tax)) <= Gap * tax,
            $"{plants} plants gave tax {tax} by curves");
        WrongAnswerException.ThrowUnless(
            single.Status != SolveStatus.Infeasible
                && (single.Values is null || (single.Value <= curves.Bound * (1 + 1e-6) && tax <= single.Bound * (1 + 1e-6))),
            $"{plants} plants gave {tax} (bound {curves.Bound}) by curves, " +
            $"but {single.Value} (bound {single.Bound}) by indicators");
        return tax;
    }
}
