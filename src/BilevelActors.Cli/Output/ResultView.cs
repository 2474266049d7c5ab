using BilevelActors.Formats.Json;
using BilevelActors.Modeling;

namespace BilevelActors.Cli.Output;

/// <summary>A result for a person: what was established, then the plan or the reason that there is none.</summary>
internal static class ResultView
{
    public static void Show(Terminal terminal, SolveResult result, int mostRows = PlanView.UsualRows)
    {
        terminal.Print($"Status: {ResultJson.NameOf(result.Status)} ({Meaning(result)})");
        terminal.Print($"Method: {result.Method}");
        if (result.Bound is { } bound && double.IsFinite(bound))
        {
            var gap = result.Gap is { } left && double.IsFinite(left) ? $", gap {Figures.Gap(left)}" : "";
            terminal.Print($"Bound:  {Figures.Of(bound)}{(result.Goal is { } goal ? $" on {goal}" : "")}{gap}");
        }

        terminal.Print(result.Notes.SelectMany(note => (string[])["", note]));
        if (!result.Conflict.IsEmpty)
        {
            var names = result.Conflict.Take(mostRows).Select(name => "  " + name);
            terminal.Print(["", "Conflict", .. names, .. PlanView.More(result.Conflict.Length - mostRows)]);
        }

        if (!result.Satisfaction.IsEmpty)
        {
            var table = new TextTable("objective", "worst", "best", "satisfaction");
            foreach (var each in result.Satisfaction)
            {
                table.Add(each.Objective, Figures.Of(each.Worst), Figures.Of(each.Best), Figures.Of(Math.Round(each.Level, 5)));
            }

            terminal.Print(["", "Compromise", .. table.Lines()]);
        }

        if (result.Plan is { } plan)
        {
            PlanView.Show(terminal, plan, mostRows);
        }

        SearchView.Show(terminal, result, mostRows);
        if (!result.Phases.IsEmpty)
        {
            var table = new TextTable("phase", "seconds");
            foreach (var phase in result.Phases)
            {
                table.Add(phase.Phase, Figures.Of(Math.Round(phase.Seconds, 3)));
            }

            terminal.Print(["", "Time", .. table.Lines()]);
        }
    }

    private static string Meaning(SolveResult result) => result.Status switch
    {
        SolveStatus.Optimal => result.Verified ? "proved and verified" : "proved, not verified",
        SolveStatus.Feasible => result.Verified ? "verified, not proved best" : "neither verified nor proved best",
        SolveStatus.Infeasible => "no plan holds",
        SolveStatus.Unbounded => "the leader's objective improves without limit",
        _ => "no plan was found before the stop",
    };
}
