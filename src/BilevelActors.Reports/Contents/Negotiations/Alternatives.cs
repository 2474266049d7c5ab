using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Reports.Charts;
using BilevelActors.Reports.Contents.Plans;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents.Negotiations;

/// <summary>
/// What a protocol adds to a round: the plans that the proposal was picked from, reference levels and other methods.
/// </summary>
internal static class Alternatives
{
    private const int MostObjectives = 6;

    public static IEnumerable<Section> Sections(Subject subject, Round round) =>
    [
        round.Alternatives is [{ Degree: not null }, ..]
            ? new("How safe to be", [.. Degrees(subject, round)])
            : new(
                "If another objective came first",
                round.Alternatives.IsEmpty
                    ? []
                    : [Compared(subject, "Alternatives", "put first", round.Alternatives, round.Chosen)]),
        new(
            "What other methods would propose",
            round.Comparisons.IsEmpty ? [] : [Compared(subject, "Other methods", "method", round.Comparisons, null)]),
        new("Reference levels", round.Reference.IsEmpty ? [] :
        [
            new Table(
                "The satisfaction that the method aimed at",
                [Column.Text("objective"), Column.Share("at first"), Column.Share("at last")],
                round.Reference.Select(level =>
                    new Datum[] { Words.Quantity(level.Objective, subject.Reader), level.First, level.Last })),
        ])
        {
            IsAppendix = true,
        },
    ];

    private static ImmutableArray<PlanValue> ObjectivesOf(ImmutableArray<Alternative> alternatives) =>
        [
            .. alternatives.Select(each => each.Result.Plan)
                .OfType<Plan>()
                .Take(1)
                .SelectMany(plan => plan.Objectives)
                .Take(MostObjectives),
        ];

    private static Table Compared(
        Subject subject, string title, string key, ImmutableArray<Alternative> alternatives, string? chosen)
    {
        var objectives = ObjectivesOf(alternatives);
        var isInterval = objectives is [{ High: not null }, ..];
        return new(
            title,
            [
                Column.Text(key),
                .. objectives.SelectMany(value => Column.Ends(Words.Quantity(value.Name, subject.Reader), isInterval)),
                Column.Text("outcome"),
            ],
            alternatives.Select(each => (Datum[])
            [
                each.Name,
                .. objectives.SelectMany(value => PlanTables.Ends(each.Result.Plan?[value.Name], isInterval)),
                each.Result.Plan is null ? Proof.Brief(each.Result) : each.Name == chosen ? "proposed" : "",
            ]));
    }

    private static IEnumerable<Block> Degrees(Subject subject, Round round)
    {
        ImmutableArray<Alternative> degrees = [.. round.Alternatives.OrderBy(each => each.Degree)];
        var chosen = degrees.FirstOrDefault(each => each.Name == round.Chosen);
        yield return new Paragraph(
            "A higher feasibility degree makes the plan surer to hold, at a price. " +
            "A degree's grade weighs the two: it is the degree times the satisfaction with the result." +
            (chosen?.Degree is { } degree ? $" The proposal takes degree {Numbers.Of(degree)}." : ""));

        ImmutableArray<(double, string)> marks = chosen?.Degree is { } place ? [(place, "proposed")] : [];
        foreach (var objective in ObjectivesOf(degrees).Take(1))
        {
            var name = Words.Quantity(objective.Name);
            var values = degrees.Select(each => (each.Degree ?? 0, each.Result.Plan?[objective.Name]));
            yield return new XyChart(
                $"{name} by feasibility degree", "feasibility degree", name, [.. Ranges.Of("", values)])
            { Marks = marks };

            Series Line(string label, Func<Alternative, double?> level) =>
                new(label, SeriesKind.Line, [.. degrees.Select(each => new Dot(each.Degree ?? 0, level(each) ?? double.NaN))]);
            Series[] levels =
            [
                Line("low end", each => each.LowSatisfaction),
                Line("high end", each => each.HighSatisfaction),
                Line("grade", each => each.Grade),
            ];
            yield return new XyChart(
                "Satisfaction by feasibility degree",
                "feasibility degree",
                "satisfaction",
                [.. levels])
            { IsShare = true, Marks = marks };
        }

        var table = Compared(subject, "Feasibility degrees", "degree", degrees, round.Chosen);
        yield return table with
        {
            Columns = table.Columns.AddRange(
                Column.Share("satisfaction, low end"), Column.Share("satisfaction, high end"), Column.Share("grade")),
            Rows = table.Rows.Zip(
                degrees, (row, each) => (Datum[])[.. row, each.LowSatisfaction, each.HighSatisfaction, each.Grade]),
        };
    }
}
