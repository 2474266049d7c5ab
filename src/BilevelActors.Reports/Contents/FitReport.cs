using BilevelActors.Reports.Charts;
using BilevelActors.Reports.Documents;
using BilevelActors.Uncertainty.Fitting;

namespace BilevelActors.Reports.Contents;

/// <summary>The report of an uncertain number fitted to observations.</summary>
internal static class FitReport
{
    private const int MostDots = 200;

    public static Report Of(string file, string column, FitResult fit)
    {
        var observations = fit.Observations;
        var step = (observations.Length + MostDots - 1) / MostDots;
        Series[] series =
        [
            new("fitted", SeriesKind.Curve, [.. fit.Membership.Select(point => new Dot(point.Value, point.Membership))]),
            new(
                "observed",
                SeriesKind.Points,
                [.. observations.Where((_, at) => at % step == 0).Select(point => new Dot(point.Value, point.Membership))]),
        ];
        var chart = new XyChart("The fitted membership function", column, "membership", [.. series])
        {
            Note = "An observation's membership is its rank: 0 at either extreme and 1 at the median." +
                (step > 1 ? $" One in {Numbers.Of(step)} is drawn." : "") +
                (fit.RandomPeak is null ? "" : " The random peak is drawn at its mean."),
        };
        return new(
            $"{column} in {Path.GetFileName(file)}",
            fit.RandomPeak is { IsPlausible: false }
                ? new("The groups' medians do not look normal", Tone.Caution)
                : new($"Fitted to {Numbers.Count(observations.Length, "observation")}", Tone.Plain),
            $"{column} lies between {Numbers.Of(fit.Low)} and {Numbers.Of(fit.High)}, " +
                $"and is most possibly about {Numbers.Of(fit.Peak)}.",
            [new Facts([("To paste into a model", fit.Number.ToString())]), chart],
            [new("The evidence", [.. fit.RandomPeak is { } peak ? Peak(peak) : [Sides(fit)]])],
            new(
                "Observations",
                [Column.Number("value"), Column.Number("membership")],
                observations.Select(point => new Datum[] { point.Value, point.Membership })));
    }

    private static Block[] Peak(PeakFit peak) =>
    [
        new Paragraph(
            $"The groups' medians have mean {Numbers.Of(peak.Mean)} and standard deviation {Numbers.Of(peak.Deviation)}. " +
            $"The Anderson-Darling test gives p = {Numbers.Of(peak.PValue)}, " +
            $"so a normal peak is {(peak.IsPlausible ? "not rejected" : "rejected")} at the 5% level."),
        new Table(
            "Groups",
            [Column.Text("group"), Column.Number("observations"), Column.Number("median")],
            peak.Groups.Select(group => new Datum[] { group.Name, group.Observations, group.Median })),
    ];

    private static Table Sides(FitResult fit)
    {
        static Datum[] Row(string name, SideFit? side) =>
            [name, side?.Observations, side?.Exponent, side?.StraightError, side?.CurvedError];
        return new(
            "Sides, by cross-validation",
            [
                Column.Text("side"),
                Column.Number("observations"),
                Column.Number("exponent"),
                Column.Number("error if straight"),
                Column.Number("error if curved"),
            ],
            [Row("left", fit.Left), Row("right", fit.Right)]);
    }
}
