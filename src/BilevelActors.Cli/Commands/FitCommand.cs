using System.CommandLine;
using System.Globalization;
using BilevelActors.Cli.Options;
using BilevelActors.Cli.Output;
using BilevelActors.Formats.Fitting;
using BilevelActors.Formats.Text;
using BilevelActors.Uncertainty.Fitting;

namespace BilevelActors.Cli.Commands;

/// <summary><c>bilevel fit</c>: an uncertain number from observations, in the form that a model takes.</summary>
internal static class FitCommand
{
    public static Command Create(Terminal terminal)
    {
        var data = new Argument<string>("DATA") { Description = "A CSV, TSV or .xlsx file of observations." };
        var column = new Option<string>("--column") { HelpName = "NAME", Description = "The column to fit.", Required = true };
        var group = new Option<string>("--group")
        {
            HelpName = "NAME",
            Description = "The column of periods or other groups. With it, the number is fuzzy random.",
        };
        var form = new Option<string>("--form") { Description = "The shape. Default: whichever cross-validation favours." };
        form.AcceptOnlyFromAmong("auto", "tri", "curved");
        var json = OutputChoice.JsonFlag();
        var command =
            new Command("fit", "Fit a fuzzy or fuzzy random number to observations.") { data, column, group, form, json };
        var (files, report) = (new TableFileOptions(command), new ReportChoice(command));
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(data);
            var reports = report.Read(parsed, terminal, path);
            var shape = Enum.Parse<FuzzyForm>(parsed.GetValue(form) ?? "auto", ignoreCase: true);
            var fit = new TableFit(parsed.GetRequiredValue(column), parsed.GetValue(group), shape, files.ForAll(parsed))
                .Run(path, InputFile.ReadBytes(path), terminal.Warn);
            if (fit.RandomPeak is { IsPlausible: false })
            {
                terminal.Warn("The groups' medians do not look normal. Look for a trend or an outlier, or fit without --group.");
            }

            if (parsed.GetValue(json))
            {
                terminal.PrintJson(writer => FitJson.WriteMembers(writer, fit));
            }
            else
            {
                terminal.Print(
                    [fit.Number.ToString(), "", Summary(fit), .. fit.RandomPeak is { } peak ? Test(peak) : Sides(fit)]);
            }

            reports?.Write(path, parsed.GetRequiredValue(column), fit);
        });
        return command;
    }

    private static string Summary(FitResult fit) =>
        $"{Figures.Count(fit.Observations.Length, "observation")} from {Figures.Of(fit.Low)} to {Figures.Of(fit.High)}, "
        + (fit.RandomPeak is { } peak
            ? $"in {Figures.Count(peak.Groups.Length, "group")}."
            : $"with median {Figures.Of(fit.Peak)}.");

    private static IEnumerable<string> Test(PeakFit peak) =>
    [
        $"The groups' medians have mean {Figures.Of(peak.Mean)} and standard deviation {Figures.Of(peak.Deviation)}.",
        $"Anderson-Darling test: statistic {Short(peak.Statistic)}, p = {Short(peak.PValue)}. "
        + $"A normal peak is {(peak.IsPlausible ? "not rejected" : "rejected")} at the 5% level.",
    ];

    private static IEnumerable<string> Sides(FitResult fit)
    {
        var table = new TextTable("side", "observations", "exponent", "error if straight", "error if curved");
        foreach (var (name, side) in new[] { ("left", fit.Left!), ("right", fit.Right!) })
        {
            table.Add(
                name,
                Figures.Of(side.Observations),
                Figures.Of(side.Exponent),
                Short(side.StraightError),
                Short(side.CurvedError));
        }

        return ["", .. table.Lines(), "", "Errors are in membership, on held-out observations. A side with too few has none."];
    }

    private static string Short(double? value) => value?.ToString("0.####", CultureInfo.InvariantCulture) ?? "-";
}
