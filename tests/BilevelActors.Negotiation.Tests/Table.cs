using BilevelActors.Formats;
using BilevelActors.Formats.Scripts;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Tests;

/// <summary>Talks in process, moved in the words of a script.</summary>
internal sealed class Table : IDisposable
{
    private readonly Negotiator negotiator;

    public Table(ModelSource source, NegotiationSettings settings)
    {
        negotiator = new(source, settings);
        Record = negotiator.Open();
    }

    public Table(string model, Protocol protocol, string method = "auto", params ImmutableArray<Seat> seats)
        : this(ModelSource.FromText(model), new(protocol) { Options = new() { Method = method }, Seats = seats })
    {
    }

    public NegotiationRecord Record { get; private set; }

    public Round Last => Record.Rounds[^1];

    public static ModelSource Example(string path) => ModelSource.FromFile(Repository.Example(path));

    public static NegotiationRecord Play(
        ModelSource source, NegotiationScript script, Func<NegotiationSettings, NegotiationSettings>? change = null)
    {
        using var table = new Table(source, change?.Invoke(script.Settings) ?? script.Settings);
        foreach (var submission in script.Submissions)
        {
            table.Submit(submission);
        }

        return table.Record;
    }

    public static NegotiationRecord Play(string model, Func<NegotiationSettings, NegotiationSettings>? change = null) =>
        Play(
            Example(model),
            NegotiationScript.FromFile(Repository.Example($"{Path.GetDirectoryName(model)}/rounds.yaml")),
            change);

    public static NegotiationRecord Play(ModelSource source, string yaml) =>
        Play(source, NegotiationScript.Parse(new("rounds.yaml", yaml)));

    public NegotiationRecord Submit(Submission submission) => Record = negotiator.Submit(Record, submission);

    /// <summary>
    /// Submits one entry of a script, such as <c>mill: {accept: 1}</c>, and returns the last round if there is one.
    /// </summary>
    public Round Say(string yaml = "{}", Timing timing = Timing.Now) =>
        Submit(new($"{Record.Submissions.Length}", MoveReader.ReadRound(YamlTree.Read("moves.yaml", yaml)), timing))
            .Rounds.LastOrDefault()!;

    public NegotiationRecord Reseat(Seat seat) => Record = negotiator.Reseat(Record, seat);

    public PartyForm FormOf(string party) => negotiator.FormOf(party);

    public void Dispose() => negotiator.Dispose();
}

internal static class Figures
{
    public static double Value(this Round round, string name) => round.Result.Plan![name].Value;

    public static double Level(this Round round, string objective) =>
        round.Result.Satisfaction.Single(rated => rated.Objective == objective).Level;

    /// <summary>Holds when the values round to the expected ones at this many decimals.</summary>
    public static void AssertDigits(IEnumerable<double> expected, IEnumerable<double> actual, int decimals) =>
        Assert.Equal(expected, actual, (one, other) => Math.Abs(one - other) <= 0.50001 * Math.Pow(10, -decimals));

    public static void AssertNear(double expected, double? actual, double relative = 1e-6) =>
        Assert.Equal(expected, actual!.Value, relative * Math.Max(1, Math.Abs(expected)));

    public static double[] Values(this SolveResult result, params string[] names) =>
        [.. names.Select(name => result.Plan![name].Value)];
}
