using System.CommandLine;
using System.Globalization;
using BilevelActors.Formats.Mps;
using BilevelActors.Formats.Text;

namespace BilevelActors.Benchmarks.Mibs;

/// <summary>
/// A folder of MPS + AUX instances, solved by <c>bilevel solve --direct</c> and by MibS in turn, as whole processes.
/// </summary>
internal static class MibsBenchmark
{
    /// <summary>MibS prints six digits, and so do some of the optima on record.</summary>
    private const double Tolerance = 1e-5;

    public static Command Create()
    {
        var folder = new Argument<DirectoryInfo>("folder")
        {
            Description =
                "MPS + AUX files, at any depth. An optima.csv with the columns instance and optimum is checked against.",
        };
        var mibs = new Option<string?>("--mibs") { Description = "A MibS 1.2 program to compare with." };
        var limit = new Option<double>("--limit") { Description = "Seconds for each solve.", DefaultValueFactory = _ => 60 };
        var command = new Command("mibs", "Public bilevel instances, against MibS.") { folder.AcceptExistingOnly(), mibs, limit };
        command.SetAction(given =>
            Run(BilevelTool.From(given), given.GetRequiredValue(folder).FullName, given.GetValue(mibs), given.GetValue(limit)));
        return command;
    }

    private static void Run(BilevelTool tool, string folder, string? mibs, double limit)
    {
        var files = Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)
            .Where(MpsFiles.IsMps)
            .Order(StringComparer.Ordinal)
            .ToList();
        WrongAnswerException.ThrowUnless(files.Count > 0, $"{folder} holds no MPS file");
        var optima = Optima(Path.Combine(folder, "optima.csv"));
        var (rows, faults) = (new List<(string Family, Attempt Ours, Attempt? Theirs)>(), new List<string>());
        var table = new MarkdownTable("Instance", "On record", "Method", "Value", "Time", "MibS value", "MibS time");
        foreach (var mps in files)
        {
            var (name, aux) = (Path.GetFileName(MpsFiles.Stem(mps)), MpsFiles.FindAux(mps));
            var sign = MpsReader.Read(SourceText.FromFile(mps), SourceText.FromFile(aux)).Leader.Objectives[0].Sign;
            var ours = Attempt.OfBilevel(tool, mps, aux, limit);
            var theirs = mibs is null ? null : Attempt.OfMibs(mibs, mps, aux, limit);
            var known = optima.GetValueOrDefault(name);
            table.Row(name, $"{known:G7}", ours.Method, ValueOf(ours), TimeOf(ours), ValueOf(theirs), TimeOf(theirs));
            rows.Add((Path.GetFileName(Path.GetDirectoryName(mps))!, ours, theirs));

            // MibS ignores an objective's sense, so its value is evidence only for a leader that minimises.
            var rival = sign > 0 ? theirs : null;
            var optimum = known ?? (rival is { IsProved: true } ? rival.Value : null);
            if (FaultOf(ours, sign, optimum, known ?? rival?.Value) is { } fault)
            {
                faults.Add($"{name}: {fault}");
            }
        }

        Summarize(rows, faults.Count, limit);
        WrongAnswerException.ThrowUnless(faults.Count == 0, string.Join("; ", faults));
    }

    /// <summary>No plan may beat the optimum, and no claim may exclude a value that some plan is known to have.</summary>
    private static string? FaultOf(Attempt ours, double sign, double? optimum, double? reached)
    {
        bool Beats(double? first, double? second) => sign * (second - first) > Tolerance * Math.Max(1, Math.Abs(first ?? 0));

        var missesPlan = ours.IsProved && reached is not null && (ours.Value is null || Beats(reached, ours.Value));
        return Beats(ours.Value, optimum) ? $"the plan's {ours.Value} beats the optimum {optimum}"
            : Beats(reached, ours.Bound) ? $"the bound {ours.Bound} excludes {reached}"
            : missesPlan ? $"the proof misses {reached}"
            : null;
    }

    private static void Summarize(List<(string Family, Attempt Ours, Attempt? Theirs)> rows, int faults, double limit)
    {
        double Mean(IEnumerable<Attempt> attempts) =>
            Math.Exp(attempts.Average(attempt => Math.Log(1 + (attempt.IsProved ? attempt.Seconds : limit)))) - 1;
        string[] Figures(List<Attempt> attempts) =>
            attempts.Count == 0 ? [] : [$"{attempts.Count(each => each.IsProved)}", $"{Mean(attempts):F2} s"];

        var families = new MarkdownTable("Family", "Instances", "Proved", "Shifted geometric mean", "MibS proved", "MibS mean");
        foreach (var family in rows.GroupBy(row => row.Family).Concat(rows.GroupBy(_ => "all")))
        {
            families.Row(
            [
                family.Key, $"{family.Count()}", .. Figures([.. family.Select(row => row.Ours)]),
                .. Figures([.. family.Select(row => row.Theirs).OfType<Attempt>()]),
            ]);
        }

        var targets = MarkdownTable.OfTargets();
        targets.Target("No wrong optimum or bound", $"{faults} wrong", faults == 0);
        var (ours, theirs) = (rows.ConvertAll(row => row.Ours), rows.Select(row => row.Theirs).OfType<Attempt>().ToList());
        if (theirs.Count > 0)
        {
            var (proved, provedByMibs, ratio) =
                (ours.Count(each => each.IsProved), theirs.Count(each => each.IsProved), Mean(ours) / Mean(theirs));
            targets.Target("At least as many proved as MibS", $"{proved} against {provedByMibs}", proved >= provedByMibs);
            targets.Target("Shifted geometric mean time (shift 1 s) at most half of MibS's", $"{ratio:F2} of it", ratio <= 0.5);
        }
    }

    private static string ValueOf(Attempt? attempt) =>
        attempt is { IsProved: false, Bound: { } bound } ? $"{attempt.Value:G7} (bound {bound:G7})" : $"{attempt?.Value:G7}";

    private static string TimeOf(Attempt? attempt) =>
        attempt is null ? "" : attempt.IsProved ? $"{attempt.Seconds:F2} s" : "not proved";

    private static Dictionary<string, double?> Optima(string path)
    {
        if (!File.Exists(path))
        {
            return [];
        }

        var lines = File.ReadLines(path).Where(line => line.Length > 0).Select(line => line.Split(',')).ToList();
        var (name, optimum) = (Array.IndexOf(lines[0], "instance"), Array.IndexOf(lines[0], "optimum"));
        WrongAnswerException.ThrowUnless(name >= 0 && optimum >= 0, $"{path} needs the columns instance and optimum");
        return lines.Skip(1).ToDictionary(
            cells => cells[name],
            cells => cells[optimum] == "" ? (double?)null : double.Parse(cells[optimum], CultureInfo.InvariantCulture));
    }
}
