using System.Text;
using System.Text.Json;

namespace BilevelActors.Cli.Tests;

/// <summary>Runs the <c>bilevel</c> command inside the test's process.</summary>
internal static class Bilevel
{
    public static string Stone { get; } = Repository.Example("stone/stone.bilevel");

    public static Task<Outcome> RunAsync(params string[] arguments) => RunAsync(arguments, input: null);

    /// <param name="arguments">The command line, without <c>bilevel</c>.</param>
    /// <param name="input">What a person types, if there is one.</param>
    /// <param name="variables">The environment.</param>
    /// <param name="interrupt">Gives the token that stands for Ctrl-C.</param>
    public static async Task<Outcome> RunAsync(
        string[] arguments,
        string? input = null,
        Dictionary<string, string>? variables = null,
        Func<CancellationToken>? interrupt = null)
    {
        using var output = new MemoryStream();
        using var error = new MemoryStream();
        using var typed = new StringReader(input ?? "");
        var code = await Runner.RunAsync(arguments, new(output, error)
        {
            OpenInput = () => typed,
            IsInteractive = input is not null,
            Variable = name => variables?.GetValueOrDefault(name),
            WatchInterrupt = interrupt ?? (() => CancellationToken.None),
        });
        return new(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }
}

/// <summary>What a run of the command printed and returned.</summary>
internal sealed record Outcome(int Code, string Output, string Error)
{
    /// <summary>Standard output as the one JSON document that it must be.</summary>
    public JsonElement Json => JsonElement.Parse(Output);

    public double Objective(string name) => Json.GetProperty("objectives").GetProperty(name).GetDouble();

    /// <summary>Checks the exit code, and shows standard error when it is another.</summary>
    public Outcome Expect(int code)
    {
        Assert.True(Code == code, $"Exit code {Code}, expected {code}.\n{Error}");
        return this;
    }
}
