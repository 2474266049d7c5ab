using System.CommandLine;
using BilevelActors.Benchmarks.Reading;
using BilevelActors.Benchmarks.Scale;

var root = new RootCommand("Times the product and checks its answers. A wrong answer gives exit code 1; a missed target is only printed.")
{
    BilevelTool.Option,
    GrowCommand.Create(),
    ScaleBenchmark.Create(),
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
