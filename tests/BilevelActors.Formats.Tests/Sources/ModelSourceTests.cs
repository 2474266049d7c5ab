using System.Globalization;
using System.Text;
using System.Text.Json;
using BilevelActors.Formats.Tests.Mps;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Reductions;
using BilevelActors.Uncertainty;
using static BilevelActors.Formats.Tests.Language.Models;

namespace BilevelActors.Formats.Tests.Sources;

public sealed class ModelSourceTests : IDisposable
{
    private const string Text = """
        table prices[item] from "data\prices.csv" decimal ",": price;
        param rate = 2; param twice = 2 * rate; param level = 0.5; param each[i in prices] = 1;
        leader top { var x >= 0; minimize z: twice * price["sand"] * x at possibility level; }
        """;

    private static readonly byte[] Prices = "item;price\nsand;1,250\n"u8.ToArray();

    private readonly ScratchFolder scratch = new();
    private readonly ModelSource source = ModelSource.FromText(Text).WithTableFile("prices", "prices.csv", Prices);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_source_from_a_file_needs_no_file_afterwards()
    {
        Directory.CreateDirectory(scratch.PathOf("data"));
        File.WriteAllBytes(scratch.PathOf("data/prices.csv"), Prices);
        var read = ModelSource.FromFile(scratch.Write("m.bilevel", Text));
        Directory.Delete(scratch.PathOf("data"), recursive: true);

        Assert.Equal("5 * x", Objective(read));
        Assert.Equal("5 * x", Objective(ModelSource.FromJson(read.ToJson())));
    }

    [Fact]
    public void A_model_given_as_text_cannot_open_a_file_that_it_names()
    {
        var path = scratch.Write("private.csv", "item\nsecret\n");
        var sent = ModelSource.FromText($"table t[item] from \"{path}\"; leader top {{ var x[i in t]; minimize z: 0; }}");

        Assert.Contains("was not given", Assert.Throws<InputException>(ModelSource.FromJson(sent.ToJson()).Load).Problem);
        Assert.Equal(path, sent.TableFiles["t"]);
    }

    [Fact]
    public void A_missing_table_file_is_reported_where_it_is_named_unless_it_is_replaced()
    {
        var path = scratch.Write("m.bilevel", Text);
        var other = new Dictionary<string, string> { ["prices"] = scratch.Write("other.csv", "item,price\nsand,1.5\n") };

        var error = Assert.Throws<InputException>(() => ModelSource.FromFile(path));

        Assert.Equal((1, 25), (error.Location?.Line, error.Location?.Column));
        Assert.Equal("6 * x", Objective(ModelSource.FromFile(path, new() { Tables = other })));
    }

    [Theory]
    [InlineData("3", "7.5 * x")]
    [InlineData("-level * 4", "-5 * x")]
    [InlineData("tri(1, 2, 3)", "2.5 * tri(1, 2, 3) * x at possibility 0.5")]
    public void A_new_value_reaches_whatever_depends_on_the_parameter(string value, string objective)
    {
        Assert.Equal(objective, Objective(source.WithParameter("rate", value)));
        Assert.Equal("5 * x", Objective(source));
    }

    [Theory]
    [InlineData("raet", "1", "Did you mean 'rate'?")]
    [InlineData("nothing", "1", "These can be set: rate, twice, level.")]
    [InlineData("each", "1", "only a parameter without indices")]
    [InlineData("price", "1", "The column 'price' cannot be set")]
    [InlineData("rate", "1,5", "--set rate:1:2: Expected the end of the value")]
    [InlineData("rate", "1; param b = 2", "Expected the end of the value")]
    [InlineData("rate", "", "Expected a number")]
    [InlineData("rate", "twice", "defined in terms of itself")]
    [InlineData("rate", "x", "cannot depend on the variable")]
    [InlineData("level", "2", "The level 2 is outside 0 to 1")]
    public void A_bad_parameter_is_refused(string name, string value, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(source.WithParameter(name, value).Load).Message);

    [Fact]
    public void A_model_lists_its_parameters_and_those_that_are_levels()
    {
        var model = source.WithParameter("rate", 0.1).Load();

        Assert.Equal(new Dictionary<string, double> { ["rate"] = 0.1, ["twice"] = 0.2, ["level"] = 0.5 }, model.Parameters);
        Assert.Equal([new("level", RuleKind.Possibility)], model.LevelParameters);
    }

    [Fact]
    public void Settings_for_one_table_beat_its_statement_which_beats_those_for_all()
    {
        var point = new TableSettings { DecimalMark = '.' };

        Assert.Equal("5 * x", Objective(source.WithTableSettings(null, point)));
        Assert.Equal("5000 * x", Objective(source.WithTableSettings("prices", point)));
        Assert.Equal("5000 * x", Objective(source.WithTable("prices", "other.csv", Prices).WithTableSettings(null, point)));
        Assert.Contains(
            "Did you mean 'prices'?", Assert.Throws<InputException>(source.WithTableSettings("price", point).Load).Remedy);
    }

    [Fact]
    public void Reloads_share_one_reading_of_the_tables_and_may_run_at_once()
    {
        var stone = ModelSource.FromFile(Repository.Example("stone/stone.bilevel"));

        var models = Enumerable.Range(0, 16).AsParallel().AsOrdered().Select(k => stone.WithParameter("reserve", k).Load())
            .ToList();

        Assert.Equal(Enumerable.Range(0, 16), models.Select(model => (int)model.Leader.Rows[0].Plain.Upper));
        Assert.Single(models.Select(model => model.Leader.Rows[1].Uncertain!.Terms[0].Number).Distinct());
    }

    [Fact]
    public void The_stored_form_keeps_everything_and_does_not_depend_on_the_order_of_changes()
    {
        var settings = new TableSettings { Separator = ';', DecimalMark = '.', Encoding = "windows-1252" };
        var one = source.WithParameter("rate", 3).WithParameter("level", 1).WithTableSettings("prices", settings);
        var other = source.WithTableSettings("prices", settings).WithParameter("level", 1).WithParameter("rate", 3);

        var stored = JsonSerializer.Deserialize<ModelSource[]>(JsonSerializer.Serialize<ModelSource[]>([one]))![0];

        Assert.Equal("7500 * x", Objective(stored));
        Assert.Equal([one.Fingerprint, one.Fingerprint], [other.Fingerprint, stored.Fingerprint]);
        Assert.NotEqual(one.Fingerprint, one.WithParameter("rate", 4).Fingerprint);
    }

    [Fact]
    public void A_large_file_survives_the_stored_form()
    {
        var large = ModelSource.FromText($"#{new string('x', 7_000_000)}\n{Leader("minimize z: 3 * x;")}");

        Assert.Equal("3 * x", Objective(ModelSource.FromJson(large.ToJson())));
    }

    [Theory]
    [InlineData("{\"format\": 2}", "has format 2")]
    [InlineData("{\"format\": 1}", "not a stored model")]
    [InlineData("[]", "not a stored model")]
    [InlineData("{", "not a stored model")]
    public void Other_json_is_refused(string json, string problem) =>
        Assert.Contains(problem, Assert.Throws<InputException>(() => ModelSource.FromJson(json)).Problem);

    [Fact]
    public void A_number_that_a_built_model_uses_twice_is_still_one_when_read_back()
    {
        var (builder, demand) = (new ModelBuilder(), Uncertain.Normal(10, 1));
        var leader = builder.Leader("top");
        var x = leader.Variable("x");
        leader.Minimize("z", x).SubjectTo("a", x >= demand, Rule.Probability(0.9))
            .SubjectTo("b", x <= 2 * demand, Rule.Probability(0.9));

        var rows = ModelSource.FromJson(ModelSource.FromModel(builder.Build()).ToJson()).Load().Leader.Rows;

        Assert.Same(rows[0].Uncertain!.Terms[0].Number, rows[1].Uncertain!.Terms[0].Number);
    }

    [Fact]
    public void An_mps_file_finds_its_aux_file_and_has_no_parameters()
    {
        scratch.Write("small.aux", MpsSamples.Aux);
        var mps = ModelSource.FromJson(ModelSource.FromFile(scratch.Write("small.mps", MpsSamples.Mps)).ToJson());

        Assert.Equal(MpsSamples.Described, MpsSamples.Describe(CrispReduction.Reduce(mps.Load())));
        Assert.Throws<InputException>(() => mps.WithParameter("rate", 1));
    }

    [Theory]
    [InlineData("de-DE", "utf-16", "\r\n")]
    [InlineData("tr-TR", "utf-8", "\r")]
    [InlineData("fa-IR", "utf-32", "\n")]
    [InlineData("sv-SE", "iso-8859-1", "\r\n")]
    public void A_model_reads_the_same_in_any_locale_encoding_and_line_end(string culture, string encodingName, string lineEnd)
    {
        var text = "param i = 1;\n" + Leader("var q[t in -1..0, f in {\"Café\"}] >= -1.5;\nminimize z: i * q[-1, \"Café\"];");
        var encoding = Encoding.GetEncoding(encodingName);
        var expected = Source(text).WithParameter("i", -0.25).Load().ToString();
        var usual = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new(culture);
            var saved =
                ModelSource.FromBytes("m.bilevel", [.. encoding.Preamble, .. encoding.GetBytes(text.Replace("\n", lineEnd))]);

            Assert.Equal(expected, saved.WithParameter("i", -0.25).Load().ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    private static string Objective(ModelSource model) => Rows(model.Load().ToString(), "z");
}
