using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Solvers;
using static System.FormattableString;
using static BilevelActors.Negotiation.Tests.Properties.RandomAlgebra;

namespace BilevelActors.Negotiation.Tests.Properties;

public sealed class RobustBoxTests
{
    private const int Size = 4;

    [Fact]
    public void Every_corner_of_a_robust_box_meets_the_loosest_constraints_and_classic_boxes_name_what_they_break()
    {
        using var solver = new BilevelSolver(1);
        var (wideBoxes, brokenBoxes) = (0, 0);
        foreach (var random in Enumerable.Range(0, 300).Select(seed => new Random(seed)))
        {
            // Each interval runs from its number to one more, so none straddles zero.
            var rows = Enumerable
                .Range(0, 3)
                .Select(_ => (Lowest: random.Coefficients(Size, -5, 6), Loosest: random.Next(2, 40)))
                .ToList();
            var model = ModelSource
                .FromText(
                    string.Concat([
                        "leader planner {",
                        .. Enumerable
                            .Range(0, Size)
                            .Select(index => Invariant($"var x{index} {(random.Next(3) == 0 ? "integer" : "")} >= 0, <= 12;")),
                        $"{(random.Next(2) == 0 ? "minimize" : "maximize")} z: {Wide(random.Coefficients(Size, -6, 5))};",
                        .. rows.Select(
                            (row, index) =>
                                Invariant(
                                    $"subject to c{index}: {Wide(row.Lowest)} <= interval({row.Loosest - 6}, {row.Loosest});")),
                        "}",
                    ]))
                .Load();
            string[] BrokenBy(Plan box) =>
            [
                .. rows.Index()
                    .Where(row => Grid(box.Variables.Select(value => new[] { value.Value, value.High!.Value }))
                        .Any(corner => Dot(row.Item.Lowest, corner) > row.Item.Loosest + 1e-6))
                    .Select(row => Invariant($"c{row.Index}")),
            ];

            var robust = solver.Solve(model, stop: TestContext.Current.CancellationToken);
            Assert.Contains(robust.Status, new[] { SolveStatus.Optimal, SolveStatus.Infeasible });
            if (robust.Plan is { } box)
            {
                Assert.Empty(BrokenBy(box));
                Assert.All(box.Variables.Concat(box.Objectives), value => Assert.True(value.Value <= value.High));
                wideBoxes += box.Variables.Any(value => value.High > value.Value + 1e-6) ? 1 : 0;
            }

            if (
                solver.Solve(model, new() { Method = "classic-two-step" }, stop: TestContext.Current.CancellationToken) is
                { Plan: { } wider } classic)
            {
                Assert.Equal(BrokenBy(wider), classic.Broken);
                brokenBoxes += classic.Broken.IsEmpty ? 0 : 1;
            }
        }

        Assert.True(
            wideBoxes >= 100 && brokenBoxes >= 10,
            $"Only {wideBoxes} boxes had width, and {brokenBoxes} classic ones broke a row.");
    }

    private static string Wide(IEnumerable<int> lowest) =>
        string.Join(" + ", lowest.Select((low, index) => Invariant($"interval({low}, {low + 1}) * x{index}")));
}
