using System.CommandLine;
using BilevelActors.Benchmarks.Clusters;
using BilevelActors.Benchmarks.Differential;
using BilevelActors.Benchmarks.Kkt;
using BilevelActors.Benchmarks.LinearEngines;
using BilevelActors.Benchmarks.Mibs;
using BilevelActors.Benchmarks.Reading;
using BilevelActors.Benchmarks.Rounds;
using BilevelActors.Benchmarks.Scale;
using BilevelActors.Benchmarks.Searches;
using BilevelActors.Benchmarks.Talks;

var root = new RootCommand(
    "Times the product and checks its answers. A wrong answer gives exit code 1; a missed target is only printed."
)
{
    BilevelTool.Option,
    GrowCommand.Create(),
    EnginesBenchmark.Create(),
    DifferentialBenchmark.Create(),
    KktBenchmark.Create(),
    MibsBenchmark.Create(),
    ScaleBenchmark.Create(),
    RoundsBenchmark.Create(),
    TalksBenchmark.Create(),
    SearchesBenchmark.Create(),
    ClusterBenchmark.Create(),
    ReadingBenchmark.Create(),
};

try
{
    return await root.Parse(args).InvokeAsync(new() { EnableDefaultExceptionHandler = false });
}
catch (WrongAnswerException wrong)
{
    await Console.Error.WriteLineAsync($"Wrong answer: {wrong.Message}");
    return 1;
}
