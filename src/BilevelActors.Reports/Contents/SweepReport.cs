using System.Globalization;
using BilevelActors.Modeling;
using BilevelActors.Reports.Charts;
using BilevelActors.Reports.Contents.Plans;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Contents;

/// <summary>The report of how a result leans on some parameters.</summary>
internal static class SweepReport
{
    public static Report Of(Subject subject, SolveOptions options, Sweep sweep)
    {
        var planned = sweep.Points.Where(point => point.Result.Plan is not null).ToList();
        var isInterval = planned.Exists(point => point.Result.Plan!.Objectives[0].High is not null);
        Column[] keys =
            [.. sweep.Axes.Select(axis => IsNumeric(axis) ? Column.Number(axis.Parameter) : Column.Text(axis.Parameter))];
        Datum[] Keys(SweepPoint point) =>
            [.. point.Values.Zip(sweep.Axes, (value, axis) => IsNumeric(axis) ? NumberIn(value) : (Datum)value)];
        var table = new Table(
            "Points",
            [
                .. keys,
                .. sweep.Objectives.SelectMany(each => Column.Ends(each.Name, isInterval)),
                Column.Text("outcome"),
                Column.Text("verified"),
            ],
            sweep.Points.Select(point => (Datum[])
            [
                .. Keys(point),
                .. sweep.Objectives.SelectMany(each => PlanTables.Ends(point.Result.Plan?[each.Name], isInterval)),
                Proof.Brief(point.Result),
                point.Result.Plan is null ? "" : Datum.YesOrNo(point.Result.Verified),
            ]));

        var varied = Words.List(sweep.Axes.Select(axis => Words.Plain(axis.Parameter)));
        var goal = sweep.Objectives.FirstOrDefault(each => each.Name == options.Objective) ?? sweep.Objectives[0];
        var isProved = planned.TrueForAll(point => point.Result is { Status: SolveStatus.Optimal, Verified: true });
        var methods = string.Join(", ", sweep.Points.Select(point => point.Result.Method).Distinct());
        var outcomes = string.Join(
            ", ", sweep.Points.CountBy(point => Proof.Brief(point.Result)).Select(each => $"{each.Key}: {each.Value}"));
        return new(
            subject.Title,
            new($"{Numbers.Of(planned.Count)} of {Numbers.Count(sweep.Points.Length, "case")} with a plan",
                planned.Count == 0 ? Tone.Bad : isProved && planned.Count == sweep.Points.Length ? Tone.Good : Tone.Caution),
            planned.Count == 0
                ? $"No plan was found for any value of {varied} that was tried."
                : $"Over the values of {varied} that were tried, {Span(planned, goal)}.",
            planned.Count == 0 ? [] : [.. Findings(sweep, planned, goal, isProved).Select(text => new Paragraph(text))],
            [
                new(
                    "Every case",
                    [.. planned.Count == 0 ? [] : sweep.Objectives.Select(objective => ChartOf(sweep, objective)), table]),
                new("Proof and verification", [new Facts([("Method", methods), ("Outcomes", outcomes)])]) { IsAppendix = true },
                .. subject.Record(
                    options, sweep.Axes.Select(axis => ($"Values of {axis.Parameter}", string.Join("; ", axis.Values)))),
            ],
            PlanTables.Data(keys, [.. sweep.Points.Select(point => (Keys(point), point.Result.Plan))]))
        {
            Overview = table,
        };
    }

    private static double? NumberIn(string value) =>
        double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : null;

    private static bool IsNumeric(SweepAxis axis) => axis.Values.All(value => NumberIn(value) is not null);

    private static string Case(Sweep sweep, SweepPoint point, int? without = null) => string.Join(
        ", ", sweep.Axes.Index().Where(axis => axis.Index != without).Select(axis =>
            $"{axis.Item.Parameter} = {point.Values[axis.Index]}"));

    private static string Span(List<SweepPoint> planned, LeaderObjective objective)
    {
        var values = planned.ConvertAll(point => point.Result.Plan![objective.Name]);
        var (low, high) =
            (Numbers.Of(values.Min(value => value.Value)), Numbers.Of(values.Max(value => value.High ?? value.Value)));
        return $"{Words.Quantity(objective.Name)} {(low == high ? $"stays at {low}" : $"runs from {low} to {high}")}";
    }

    private static IEnumerable<string> Findings(Sweep sweep, List<SweepPoint> planned, LeaderObjective goal, bool isProved)
    {
        var best = planned.MinBy(point => point.Result.Plan![goal.Name].Value * (goal.Sense == Sense.Minimize ? 1 : -1))!;
        var others = sweep.Objectives.Remove(goal).Select(objective => Span(planned, objective)).ToList();
        yield return $"No case beats {Case(sweep, best)}.{(others.Count > 0 ? $" Meanwhile {Words.List(others)}." : "")}";
        if (planned.Count < sweep.Points.Length)
        {
            var without = sweep.Points.Where(point => point.Result.Plan is null).Select(point => $"({Case(sweep, point)})");
            yield return $"No plan was found at {Words.List(without)}.";
        }

        yield return isProved
            ? "Each plan was found by an exact method, and verified."
            : "Not every plan is proved and verified: see the table.";
    }

    /// <summary>The parameter with the most values runs across, and each combination of the others has a line.</summary>
    private static XyChart ChartOf(Sweep sweep, LeaderObjective objective)
    {
        var (index, axis) = sweep.Axes.Index().MaxBy(each => each.Item.Values.Length);
        var isNumeric = IsNumeric(axis);
        double Across(SweepPoint point) =>
            isNumeric ? NumberIn(point.Values[index]) ?? 0 : axis.Values.IndexOf(point.Values[index]);
        var lines = sweep.Points.GroupBy(point => Case(sweep, point, without: index)).ToList();
        (double, PlanValue?) At(SweepPoint point) => (Across(point), point.Result.Plan?[objective.Name]);
        var series = lines.SelectMany(line => Ranges.Of(line.Key, line.OrderBy(Across).Select(At))).ToList();
        var most = lines.Count == 1 ? series.Count : PlotStyle.MostSeries;
        var shown = series.Where(each => lines.Count == 1 || each.Kind != SeriesKind.Band).ToList();
        var name = Words.Quantity(objective.Name);
        return new(
            $"{name} by {Words.Plain(axis.Parameter)}",
            Words.Plain(axis.Parameter),
            $"{name} ({Words.Direction(objective.Sense)})",
            [.. shown.Take(most)])
        {
            XNames = isNumeric ? [] : axis.Values,
            Marks =
            [
                .. sweep.Points.GroupBy(Across)
                    .Where(place => place.All(point => point.Result.Plan is null))
                    .Select(place => (place.Key, "no plan")),
            ],
            Note = shown.Count > most ? $"The first {most} of {Numbers.Of(shown.Count)} lines. The table has all." : null,
        };
    }
}
