using System.Text.Json;
using BilevelActors.Cli.Output;
using BilevelActors.Client;
using BilevelActors.Formats.Json;

namespace BilevelActors.Cli.Runs;

/// <summary>A stored result as the command that made it shows it.</summary>
/// <param name="WriteMembers">Writes the command's JSON document into an open object.</param>
/// <param name="Print">Prints its tables, with at most so many rows each.</param>
/// <param name="ExitCode">What the command returns for it.</param>
internal sealed record JobResultView(Action<Utf8JsonWriter> WriteMembers, Action<Terminal, int> Print, int ExitCode)
{
    public static JobResultView Of(JobResult result) => result switch
    {
        { Solve: { } solve } => new(
            writer => ResultJson.WriteMembers(writer, solve with { Phases = [] }),
            (terminal, rows) => ResultView.Show(terminal, solve with { Phases = [] }, rows),
            ExitCodes.Of(solve.Status)),
        { Verification: { } verification } => new(
            writer => VerificationJson.WriteMembers(writer, verification),
            (terminal, rows) => VerificationView.Show(terminal, verification, rows),
            verification.Holds ? ExitCodes.Success : ExitCodes.NoPlan),
        { Front: { } front } => new(
            writer => PointsJson.WriteMembers(writer, front),
            (terminal, rows) => PointsView.Show(terminal, front, rows),
            ExitCodes.Of(front.Status)),
        { Sweep: { } sweep } => new(
            writer => PointsJson.WriteMembers(writer, sweep),
            (terminal, rows) => PointsView.Show(terminal, sweep, rows),
            ExitCodes.Of(sweep)),
        _ => throw new EngineException(
            EngineError.Conflict, "This version of bilevel does not know that kind of result.", "Update it."),
    };

    public void Show(Terminal terminal, bool json, int mostRows)
    {
        if (json)
        {
            terminal.PrintJson(WriteMembers);
        }
        else
        {
            Print(terminal, mostRows);
        }
    }
}
