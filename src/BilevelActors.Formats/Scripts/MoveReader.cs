using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Formats.Scripts;

/// <summary>
/// Reads a position as scripts and requests write it. Whether its names and numbers make sense is the party's to check.
/// </summary>
internal sealed class MoveReader
{
    private const string BoundShape = "Write NAME: [low, high], with null for an open side.";
    private const string GoalShape = "Write OBJECTIVE: {goal: 5, tolerance: 1.5}.";
    private const string ProposalShape = "Write propose: {VARIABLE: value}, or null to release it.";
    private const string WeightShape = "Write weights: {OBJECTIVE: 2}, or null for the usual weight.";
    private const string VaryShape = "Write vary: {alpha: [0.5, 0.7, 0.9]}.";

    private readonly ImmutableDictionary<string, SourceLocation>.Builder places = ImmutableDictionary.CreateBuilder<
        string,
        SourceLocation
    >();

    public static string[] Keys { get; } = ["bounds", "main", "propose", "goals", "weights", "vary", "choose", "accept", "leave"];

    /// <summary>The moves of one round: a position for each party named.</summary>
    public static ImmutableArray<Move> ReadRound(ScriptNode round) =>
        [.. round.Members("Write PARTY: {bounds: ...}.").Select(member => Read(member.Name, member.Key.Place, member.Value))];

    /// <exception cref="InputException">The position has an unknown key or a value of the wrong shape.</exception>
    public static Move Read(string party, SourceLocation? place, ScriptNode position)
    {
        var reader = new MoveReader();
        reader.Mark("party", place);
        var read = position
            .Members($"Write a position with any of: {string.Join(", ", Keys)}.")
            .Aggregate(Position.Silent, reader.With);
        return new(party, read) { Places = reader.places.ToImmutable() };
    }

    private Position With(Position position, (string Name, ScriptNode Key, ScriptNode Value) item)
    {
        var value = item.Value;
        Mark(item.Name, item.Key.Place);
        return item.Name switch
        {
            "bounds" => position with { Bounds = Named(item.Name, value, BoundShape, BoundOf) },
            "main" => position with { Main = value.IsNull ? "" : value.Name("Write main: OBJECTIVE.") },
            "propose" => position with
            {
                Propose = Named(
                    item.Name, value, ProposalShape, (name, number) => new ProposedValue(name, number.Number(ProposalShape))),
            },
            "goals" => position with { Goals = Named(item.Name, value, GoalShape, GoalOf) },
            "weights" => position with
            {
                Weights = Named(
                    item.Name, value, WeightShape, (name, number) => new ObjectiveWeight(name, number.Number(WeightShape))),
            },
            "vary" => position with { Vary = VariationOf(value) },
            "choose" => position with
            {
                Choose = Keywords.Parse<DegreeChoice>(value.Name("Write best or closest."), "choice", value.Place),
            },
            "accept" => position with { Accept = RoundOf(value) },
            "leave" => position with { Leave = value.Flag() },
            _ => throw item.Key.UnknownKey("part of a position", Keys),
        };
    }

    private static int RoundOf(ScriptNode value)
    {
        const string Shape = "Write a round's number, last, or null to withdraw an acceptance.";
        return value.IsNull ? 0
            : value.Text == "last" ? Position.LastRound
            : value.Whole(Shape) is > 0 and var round ? round
            : throw value.Fault("Rounds are numbered from 1.", Shape);
    }

    private static Bound BoundOf(string name, ScriptNode sides)
    {
        static double? Side(ScriptNode side, double open) => side.Number(BoundShape) is { } limit && limit != open ? limit : null;
        return sides switch
        {
            { IsNull: true } => new(name, null, null),
            { Items: [var low, var high] } => new(name, Side(low, double.NegativeInfinity), Side(high, double.PositiveInfinity)),
            _ => throw sides.Unexpected("a low and a high bound", $"{BoundShape} Use no thousands separator."),
        };
    }

    private static Goal GoalOf(string name, ScriptNode goal) =>
        goal.Members(GoalShape)
            .Aggregate(
                new Goal(name, null, null),
                (read, part) =>
                    part.Name switch
                    {
                        "goal" => read with { Target = part.Value.Number(GoalShape) },
                        "tolerance" => read with { Tolerance = part.Value.Number(GoalShape) },
                        _ => throw part.Key.UnknownKey("part of a goal", "goal", "tolerance"),
                    });

    private Variation VariationOf(ScriptNode vary)
    {
        static Variation One(string name, ScriptNode degrees) =>
            degrees.Items is []
                ? throw degrees.Unexpected("at least one degree", VaryShape)
                : new(
                    name,
                    [
                        .. (degrees.Items ?? [degrees]).Select(degree =>
                            degree.Number(VaryShape) ?? throw degree.Unexpected("a degree", VaryShape)),
                    ]);

        return Named("vary", vary, VaryShape, One) switch
        {
            [] => new("", []),
            [var only] => only,
            _ => throw vary.Fault(
                "Only one parameter can be varied, since its value is the degree.", "Let the constraints share one."),
        };
    }

    private ImmutableArray<T> Named<T>(string item, ScriptNode mapping, string shape, Func<string, ScriptNode, T> read) =>
    [
        .. mapping.Members(shape).Select(member =>
        {
            Mark($"{item}/{member.Name}", member.Key.Place);
            return read(member.Name, member.Value);
        }),
    ];

    private void Mark(string key, SourceLocation? place)
    {
        if (place is not null)
        {
            places[key] = place;
        }
    }
}
