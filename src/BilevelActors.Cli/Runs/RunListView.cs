using System.Globalization;
using System.Text.Json;
using BilevelActors.Cli.Output;
using BilevelActors.Client;
using BilevelActors.Formats.Json;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Cli.Runs;

/// <summary>Runs without their results, as a table or as JSON.</summary>
internal static class RunListView
{
    public const int LongestPage = 200;

    public static void Show(Terminal terminal, List<RunInfo> runs, bool hasMore, bool json)
    {
        if (json)
        {
            terminal.PrintJson(writer =>
            {
                writer.WriteNumber("format", JsonText.Format);
                writer.WriteObjects("runs", runs, run => WriteMembers(writer, run));
                writer.WriteBoolean("more", hasMore);
            });
            return;
        }

        terminal.Print(runs.Count == 0 ? ["No runs are stored."] : Lines(runs));
        terminal.Print(hasMore ? ["", "There are older runs: raise --limit to see them."] : []);
    }

    public static IEnumerable<string> Lines(IEnumerable<RunInfo> runs)
    {
        var table = new TextTable("id", "kind", "model", "state", "outcome", "rounds", "created (UTC)");
        foreach (var run in runs)
        {
            table.Add(
                run.Id,
                run.Kind,
                run.Model,
                Keywords.Of(run.State),
                run.Outcome ?? "",
                RunIds.IsNegotiation(run.Id) ? Figures.Of(run.Rounds) : "",
                run.Created.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture));
        }

        return table.Lines();
    }

    public static void WriteMembers(Utf8JsonWriter writer, RunInfo run)
    {
        writer.WriteString("id", run.Id);
        writer.WriteString("kind", run.Kind);
        writer.WriteString("model", run.Model);
        writer.WriteString("state", Keywords.Of(run.State));
        writer.WriteString("outcome", run.Outcome);
        writer.WriteNumber("rounds", run.Rounds);
        writer.WriteString("created", run.Created);
        writer.WriteString("updated", run.Updated);
        writer.WriteString("failure", run.Failure?.ToException().Message);
    }
}
