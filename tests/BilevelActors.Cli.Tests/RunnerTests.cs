using BilevelActors.Cli.Commands;

namespace BilevelActors.Cli.Tests;

public sealed class RunnerTests
{
    public static TheoryData<string> Commands =>
        [.. CommandList.Root(new(Stream.Null, Stream.Null)).Subcommands.Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public async Task Every_command_has_help_and_is_in_the_manual(string command)
    {
        Assert.Contains($"  {command} ", (await Bilevel.RunAsync()).Expect(0).Output);
        Assert.Contains($"bilevel {command}", (await Bilevel.RunAsync(command, "--help")).Expect(0).Output);
        Assert.Contains($"`bilevel {command}", File.ReadAllText(Path.Combine(Repository.Root, "docs", "commands.md")));
    }

    [Fact]
    public async Task The_version_is_the_products_own() => Assert.Equal(
        typeof(Runner).Assembly.GetName().Version!.ToString(3) + "\n", (await Bilevel.RunAsync("--version")).Expect(0).Output);

    [Theory]
    [InlineData("slove", "bilevel --help")]
    [InlineData("solve", "bilevel solve --help")]
    [InlineData("example stone --forse", "There is no option '--forse'")]
    [InlineData("check @model.bilevel", "There is no file '@model.bilevel'")]
    public async Task A_bad_command_line_exits_2(string line, string message)
    {
        var run = (await Bilevel.RunAsync(line.Split(' '))).Expect(2);

        Assert.Contains(message, run.Error);
        Assert.Empty(run.Output);
    }

    [Fact]
    public async Task A_fault_exits_1_with_a_stack_trace_only_on_request()
    {
        string[] command = ["solve", Bilevel.Stone, "--direct"];
        static CancellationToken Fail() => throw new InvalidOperationException("It broke.");

        var plain = (await Bilevel.RunAsync(command, interrupt: Fail)).Expect(1);
        var detailed = (await Bilevel.RunAsync(command, variables: new() { ["BILEVEL_DEBUG"] = "1" }, interrupt: Fail)).Expect(1);

        Assert.StartsWith("error: It broke.\n", plain.Error);
        Assert.DoesNotContain("   at ", plain.Error);
        Assert.Contains("   at ", detailed.Error);
    }
}
