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
    private const int MostColumns = 6;

    public static IEnumerable<Section> Sections(Subject subject, Round round) =>
    [
        round.Alternatives is [{ Degree: not null }, ..]
            ? new("How safe to be", [.. Degrees(subject, round)])
            : new(
                "If another objective came first",
                [.. Tables(subject, "Alternatives", "put first", round.Alternatives, round.Chosen)]),
        new("What other methods would propose", [.. Tables(subject, "Other methods", "method", round.Comparisons, null)]),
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
                .SelectMany(plan => plan.Objectives),
        ];

    private static string Outcome(Alternative alternative, string? chosen) =>
        alternative.Result.Plan is null ? Proof.Brief(alternative.Result) : alternative.Name == chosen ? "proposed" : "";

    /// <summary>A row for each plan or, when the objectives are too many to be columns, a row for each of them.</summary>
    private static IEnumerable<Table> Tables(
        Subject subject, string title, string key, ImmutableArray<Alternative> alternatives, string? chosen)
    {
        var objectives = ObjectivesOf(alternatives);
        if (objectives.Length <= MostColumns)
        {
            return alternatives.IsEmpty ? [] : [Compared(subject, title, key, alternatives, chosen)];
        }

        var isInterval = objectives[0].High is not null;
        string Heading(Alternative each) =>
            Words.Quantity(each.Name) + (Outcome(each, chosen) is { Length: > 0 } outcome ? $": {outcome}" : "");
        return alternatives.Chunk(MostColumns).Select((plans, part) => new Table(
            part == 0 ? title : $"{title}, part {Numbers.Of(part + 1)}",
            [Column.Text("objective"), .. plans.SelectMany(each => Column.Ends(Heading(each), isInterval))],
            objectives.Select(value => (Datum[])
            [
                Words.Quantity(value.Name, subject.Reader),
                .. plans.SelectMany(each => PlanTables.Ends(each.Result.Plan?[value.Name], isInterval)),
            ])));
    }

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
                Outcome(each, chosen),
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
