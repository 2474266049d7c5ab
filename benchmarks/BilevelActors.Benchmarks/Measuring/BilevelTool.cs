using System.CommandLine;

namespace BilevelActors.Benchmarks.Measuring;

/// <summary>The <c>bilevel</c> command that is being timed.</summary>
internal sealed class BilevelTool(string path)
{
    public static Option<string> Option { get; } = new("--bilevel")
    {
        Description = "The command to time: the installed tool, or a ReadyToRun publish of it.",
        DefaultValueFactory = _ => "bilevel",
        Recursive = true,
    };

    public string Path { get; } = path;

    public static BilevelTool From(ParseResult arguments) => new(arguments.GetRequiredValue(Option));

    public TimedProcess Run(params IEnumerable<string> arguments) => TimedProcess.Run(Path, arguments, TimeSpan.FromMinutes(20));
}
