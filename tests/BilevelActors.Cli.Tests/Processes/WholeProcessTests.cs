using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace BilevelActors.Cli.Tests.Processes;

/// <summary>What only a process of its own can show: signals, the locale, and what gets loaded.</summary>
public sealed class WholeProcessTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly CancellationTokenSource patience = new(TimeSpan.FromMinutes(2));

    public void Dispose()
    {
        patience.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task A_direct_solve_loads_no_silo_server_or_terminal_library()
    {
        var hook = ("DOTNET_STARTUP_HOOKS", typeof(StartupHook).Assembly.Location);
        using var process = Start(["solve", Bilevel.Stone, "--objective", "tax", "--direct", "--json"], hook);
        var loaded = (await FinishAsync(process)).Expect(0).Error;

        Assert.Contains("Google.OrTools", loaded);
        Assert.All(
            ["Orleans", "AspNetCore", "Sqlite", "Spectre", "ExcelDataReader", "YamlDotNet", "OpenTelemetry"],
            library => Assert.DoesNotContain(library, loaded));
        Assert.All(["BilevelActors.Reports", "OxyPlot", "SpreadCheetah"], library => Assert.DoesNotContain(library, loaded));
    }

    [Fact]
    public async Task The_locale_changes_nothing()
    {
        string[] command =
            ["solve", Bilevel.Stone, "--objective", "tax", "--set", "reserve=1000.5", "--gap", "0.00001", "--direct"];
        using var process = Start(command, ("LC_ALL", "tr_TR.ISO-8859-9"));

        Assert.Equal((await Bilevel.RunAsync(command)).Expect(0).Output, (await FinishAsync(process)).Expect(0).Output);
    }

    [Theory]
    [InlineData("--direct")]
    [InlineData("--threads=1")]
    public async Task A_signal_returns_the_best_verified_plan_so_far(string engine)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no kill command.");
        using var process = Start(["solve", folder.Write("split.bilevel", HardSplit()), "--json", engine]);

        // The first line of progress that names the leader's phase shows that the search is under way.
        while (await process.StandardError.ReadLineAsync(patience.Token) is { } line && !line.Contains("leader"))
        {
        }

        // SIGINT has the same handler, but a test run started in the background inherits an order to ignore it.
        using var kill = Process.Start("/bin/sh", ["-c", $"kill -TERM {process.Id}"]);
        var run = (await FinishAsync(process)).Expect(0);

        Assert.Contains("Stopping", run.Error);
        Assert.Equal("feasible", run.Json.GetProperty("status").GetString());
        Assert.True(run.Json.GetProperty("verified").GetBoolean());
        Assert.True(run.Json.GetProperty("bound").GetDouble() < run.Objective("miss"));
    }

    // Splitting goods evenly by several measures at once: any split is a plan, and a proof takes years.
    private static string HardSplit()
    {
        const int Goods = 70, Measures = 8;
        var (random, text) = (new Random(1), new StringBuilder($"set goods = 1..{Goods}; set measures = 1..{Measures};\n"));
        text.Append("leader l { var x[j in goods] binary; var short[i in measures] >= 0;\n");
        text.Append("minimize miss: sum(i in measures) short[i];\n");
        for (var measure = 1; measure <= Measures; measure++)
        {
            var sizes = Enumerable.Range(1, Goods).Select(good => (Good: good, Size: random.Next(1, 100))).ToList();
            var taken = string.Join(" + ", sizes.Select(each => $"{each.Size} * x[{each.Good}]"));
            var half = sizes.Sum(each => each.Size) / 2;
            text.Append(CultureInfo.InvariantCulture, $"subject to half{measure}: {taken} + short[{measure}] = {half};\n");
        }

        return text.Append('}').ToString();
    }

    private Process Start(string[] arguments, params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(Runner).Assembly.Location, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder.Root,
        };
        Array.ForEach(variables, variable => start.Environment[variable.Name] = variable.Value);
        var process = Process.Start(start)!;
        patience.Token.Register(process.Kill);
        return process;
    }

    private async Task<Outcome> FinishAsync(Process process)
    {
        var (output, error) =
            (process.StandardOutput.ReadToEndAsync(patience.Token), process.StandardError.ReadToEndAsync(patience.Token));
        await process.WaitForExitAsync(patience.Token);
        return new(process.ExitCode, await output, await error);
    }
}
