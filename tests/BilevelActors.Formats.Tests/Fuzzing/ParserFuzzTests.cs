using System.Text;
using BilevelActors.Formats.Fitting;
using BilevelActors.Formats.Json;
using BilevelActors.Formats.Scripts;
using BilevelActors.Formats.Tests.Mps;
using BilevelActors.Formats.Tests.Tables;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Reductions;

namespace BilevelActors.Formats.Tests.Fuzzing;

public class ParserFuzzTests
{
    private const long Steps = 2_000_000;

    private const string Everything = """
        model "All of the grammar";
        set T = 1..n; set pairs = {("a", 1), ("b", 2)}; param n = 2; param d = normal(4, 1);
        param f[t in T] = curved(0, t, 3, 2, 0.5) * (trap(1, 2, 3, 4) - sqrt(abs(min(t, max(1, 2)))));
        let open[k] = k * x[k];
        leader top {
          var x[t in T] integer >= 0, <= 9;
          maximize z: sum((a, t) in pairs where a != "c" and t <= n) f[t] * (open[t] - y[t]) at necessity 0.5;
          subject to r: x[1] + d >= uniform(1, 2) / 2 at probability 0.9;
          subject to s[t in T]: sum(u in 1..t) x[u] = tri(1, d, 6) at possibility 0.5, probability 0.5;
        }
        follower p[t in T] {
          var y[t] binary; let e[t] = interval(1, tri(1, 2, 3)) * y[t];
          minimize c[t]: -e[t] at expectation;
          subject to q[t]: e[t] <= x[t] at feasibility 0.7;
        }
        """;

    private const string Lines =
        "plant,product,rate,dust\nNorth,sand,1.5,\"tri(1, 2, 3)\"\nSüd,7,20%,\"normal(2, 1)\"\nSüd,sand,-3,4\n";

    private const string RichMps = """
        NAME rich
        OBJSENSE
            MAX
        ROWS
         N cost
         E limit
         G need
        COLUMNS
         x cost 1 limit 1
         y cost 2 need 3
         z limit 1 need 1
        RHS
         B limit 8 cost 2
        RANGES
         R need 2 limit -1
        BOUNDS
         MI B x
         UI B y 5
         BV B z
        ENDATA
        """;

    [Fact]
    public Task The_grammar() => Fuzzer.RunAsync([Everything], bytes => Use(ModelSource.FromBytes("m.bilevel", bytes)));

    [Fact]
    public Task The_example_models()
    {
        var examples = Directory.GetFiles(Repository.Example(""), "*.bilevel", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal).ToList();
        var tables = examples.SelectMany(path => ModelSource.FromFile(path).Reader!.Files.Tables)
            .ToLookup(each => each.Key, each => each.Value.File!);
        return Fuzzer.RunAsync(examples.Select(File.ReadAllBytes), bytes =>
        {
            var source = ModelSource.FromBytes("m.bilevel", bytes);
            Use(source.TableFiles.Keys.Where(tables.Contains)
                .Aggregate(source, (sofar, name) => sofar.WithTableFile(name, name, tables[name].First().Bytes)));
        });
    }

    [Fact]
    public Task Parameter_values()
    {
        var source = ModelSource.FromText(Everything);
        return Fuzzer.RunAsync(
            ["normal(4, 0.5 * n)", "2 + 1", "uniform(2, 3)"], bytes =>
                Use(source.WithParameter("d", Encoding.UTF8.GetString(bytes))));
    }

    [Fact]
    public Task Delimited_tables() => Fuzzer.RunAsync(
        [
            Encoding.UTF8.GetBytes(Lines),
            Encoding.Latin1.GetBytes("sep=;\r\nA title\r\nPlant;Product;Rate;Dust\r\nSüd;sand;1.234,5;tri(1,5; 2; 3)\r\n"),
            Encoding.Unicode.GetBytes("\uFEFFplant\tproduct\trate\tdust\nNorth\tsand\t2\t(1, 2, 3)\n"),
        ],
        UseTable);

    [Fact]
    public Task Workbooks_as_bytes() => Fuzzer.RunAsync([Workbooks.Of(("Lines", TableForms.RowsOf(Lines)))], UseTable);

    [Fact]
    public Task Workbooks_as_sheets()
    {
        static string Text(string cell, string text) => $"<c r=\"{cell}\" t=\"inlineStr\"><is><t>{text}</t></is></c>";
        var sheet = $"<row r=\"1\">{Text("A1", "plant")}{Text("B1", "product")}{Text("C1", "rate")}{Text("D1", "dust")}</row>"
            + $"<row r=\"2\">{Text("A2", "North")}<c r=\"B2\"><v>7</v></c><c r=\"C2\" s=\"0\"><v>1.5</v></c>"
            + $"{Text("D2", "(1, 2, 3)")}</row>";
        return Fuzzer.RunAsync([sheet], bytes => UseTable(Workbooks.OfXml(("Lines", Encoding.UTF8.GetString(bytes)))));
    }

    [Fact]
    public Task Observations() => Fuzzer.RunAsync(
        ["x\n1\n2.5\n2.5\n4\n9\n"], bytes =>
            JsonText.ToBytes(json => FitJson.WriteMembers(json, new TableFit("x").Run("x.csv", bytes, _ => { }))));

    [Fact]
    public Task Mps_files() =>
        Fuzzer.RunAsync([MpsSamples.Mps, RichMps], bytes => UseMps(bytes, Encoding.UTF8.GetBytes(MpsSamples.Aux)));

    [Fact]
    public Task Aux_files() => Fuzzer.RunAsync(
        [
            MpsSamples.Aux,
            "@NUMVARS\n1\n@NUMCONSTRS\n1\n@VARSBEGIN\ny 2\n@VARSEND\n@CONSTRSBEGIN\nneed\n@CONSTRSEND\n"
            + "@NAME\nsmall\n@OBJSENSE\nMAX\n",
            "N 2\nM 4\nLC 2\nLC 3\nLR 1\nLR 2\nLR 3\nLR 4\nLO 1\nLO 2\nOS 1\nIC 1\nIC 1\nIB 1\n",
        ],
        bytes => UseMps(Encoding.UTF8.GetBytes(MpsSamples.Mps.Replace(" UP BND ", " UP BND x 3\n UP BND ")), bytes));

    [Fact]
    public Task Plans() => Fuzzer.RunAsync(
        ["""{"format": 1, "objectives": {"z": [1, 2]}, "variables": {"x": 1.5, "y[Süd,2]": 0}} // note"""],
        bytes => new PlanFile(TextDecoder.Decode("plan.json", bytes)).ValuesOf(["x", "y[Süd,2]"]));

    [Fact]
    public Task Scripts() => Fuzzer.RunAsync(
        Directory.GetFiles(Repository.Example(""), "*.yaml", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .Select(File.ReadAllBytes),
        bytes => _ = NegotiationScript.Parse(new("rounds.yaml", TextDecoder.Decode("rounds.yaml", bytes, commentMark: '#').Text))
            .Submissions.ToList());

    [Fact]
    public Task Stored_sources()
    {
        var source = ModelSource.FromText(Everything).WithParameter("n", 2).WithTableSettings(null, new() { DecimalMark = ',' });
        return Fuzzer.RunAsync(
            [source.ToJson(), ModelSource.FromModel(source.Load()).ToJson()],
            bytes => Use(ModelSource.FromJson(Encoding.UTF8.GetString(bytes))),
            hasPlaces: false);
    }

    private static void UseMps(byte[] mps, byte[] aux) => Use(ModelSource.FromMps("f.mps", mps, "f.aux", aux));

    private static void UseTable(byte[] bytes) => Use(ModelSource.FromText("""
        table lines[plant, product] from "lines.csv": rate, dust;
        leader top { var x[(i, j) in lines] >= 0; minimize z: sum((i, j) in lines) (rate[i, j] + dust[i, j]) * x[i, j]; }
        """).WithTableFile("lines", "lines.csv", bytes));

    /// <summary>A model that loads must also be fit to hand to a solver: every number in it is finite.</summary>
    private static void Use(ModelSource source)
    {
        BilevelModel model = source.Model ?? source.Reader!.Load(source.Parameters, new(Steps, CancellationToken.None));
        Assert.All(model.Warnings, warning => Assert.NotEmpty(warning.Message));
        var settled = IntervalReduction.Reduce(model);
        var parties = settled.Followers.Add(settled.Leader);
        var numbers = parties.SelectMany(party => party.Rows.Select(row => (row.Terms, Constant: row.Limit))
                .Concat(party.Objectives.Select(objective => (objective.Terms, objective.Constant))))
            .SelectMany(row => row.Terms.Select(term => term.Coefficient).Append(row.Constant));
        Assert.DoesNotContain(numbers, number => !double.IsFinite(number.Low) || !double.IsFinite(number.High));
        Assert.DoesNotContain(model.Variables, variable => double.IsNaN(variable.Lower) || double.IsNaN(variable.Upper));
    }
}
