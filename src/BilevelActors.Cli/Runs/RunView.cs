using System.Text.Json;
using BilevelActors.Cli.Negotiating;
using BilevelActors.Cli.Output;
using BilevelActors.Client;
using BilevelActors.Formats.Json;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Cli.Runs;

/// <summary>One run with whatever it has come to so far.</summary>
/// <param name="Run">Its state.</param>
/// <param name="Result">A finished job's result.</param>
/// <param name="Talks">A negotiation's record, once its model has been read.</param>
internal sealed record RunView(RunInfo Run, JobResultView? Result = null, NegotiationRecord? Talks = null)
{
    public static async Task<RunView> ReadAsync(IEngine engine, string id) => await engine.WatchAsync(id) switch
    {
        { Outcome: null } run => new(run),
        var run when RunIds.IsNegotiation(id) => new(run, Talks: await engine.ReadAsync(id)),
        var run => new(run, JobResultView.Of(await engine.ResultAsync(id))),
    };

    /// <summary>The document of the run's own command, with a member <c>run</c> added.</summary>
    public void WriteMembers(Utf8JsonWriter writer)
    {
        if (Talks is not null)
        {
            NegotiationJson.WriteMembers(writer, Talks);
        }
        else if (Result is not null)
        {
            Result.WriteMembers(writer);
        }
        else
        {
            writer.WriteNumber("format", JsonText.Format);
        }

        writer.WriteStartObject("run");
        RunListView.WriteMembers(writer, Run);
        writer.WriteEndObject();
    }

    public void Show(Terminal terminal, bool json, int mostRows)
    {
        if (json)
        {
            terminal.PrintJson(WriteMembers);
            return;
        }

        terminal.Print(RunListView.Lines([Run]));
        terminal.Print(Talks is null ? [] : TalksView.Lines(Talks, mostRows));
        terminal.Print(Result is null ? [] : [""]);
        Result?.Print(terminal, mostRows);
        terminal.Print(Remark() is { } remark ? ["", remark] : []);
    }

    private string? Remark() => Run switch
    {
        { Failure: { } failure } => failure.ToException().Message,
        { State: RunState.Interrupted } => $"Continue it with: bilevel runs resume {Run.Id}",
        { Progress: { } progress } => ProgressView.Describe(progress, DateTimeOffset.UtcNow - Run.Created),
        _ => null,
    };
}
