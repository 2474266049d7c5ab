using BilevelActors.Modeling;

namespace BilevelActors.Cli.Output;

/// <summary>What a search or a simulation adds to a result.</summary>
internal static class SearchView
{
    private const int StepsShown = 6;

    public static void Show(Terminal terminal, SolveResult result, int mostRows)
    {
        if (result.Convergence is { IsEmpty: false } steps)
        {
            var shown = mostRows == int.MaxValue
                ? steps
                : Enumerable.Range(0, StepsShown).Select(at => steps[at * (steps.Length - 1) / (StepsShown - 1)]).Distinct();
            var table = new TextTable("iteration", "decisions tried", result.Goal ?? "best");
            foreach (var step in shown)
            {
                table.Add(Figures.Of(step.Iteration), Figures.Of(step.Evaluations), Figures.Of(step.Best));
            }

            terminal.Print(["", "Convergence", .. table.Lines()]);
        }

        if (result.Simulation is { } simulation)
        {
            var table = new TextTable("name", "rule", "simulated", "formula", "difference", "chance of holding");
            foreach (var value in simulation.Values.Take(mostRows))
            {
                table.Add(
                    value.Name, value.Rule, Figures.Of(value.Simulated),
                    Cell(value.Formula), Cell(value.Difference), Cell(value.Chance, 3));
            }

            var title = $"Simulation with {Figures.Count(simulation.Samples, "draw")}";
            terminal.Print(["", title, .. table.Lines(), .. PlanView.More(simulation.Values.Length - mostRows)]);
        }
    }

    private static string Cell(double? value, int decimals = 15) =>
        value is { } number ? Figures.Of(Math.Round(number, decimals)) : "-";
}
