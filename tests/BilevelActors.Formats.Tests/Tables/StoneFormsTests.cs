using System.Globalization;
using System.Text;
using BilevelActors.Formats.Tests.Mps;
using BilevelActors.Formats.Tests.Text;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling.Reductions;

namespace BilevelActors.Formats.Tests.Tables;

/// <summary>
/// However its files are saved, the stone case must give the same crisp model to the last bit, and so the same result.
/// </summary>
public sealed class StoneFormsTests : IDisposable
{
    private static readonly string[] TableFiles = ["plants.csv", "products.csv", "lines.csv"];
    private static readonly string Clean = Described(Repository.Example("stone/stone.bilevel"));

    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Forms => [.. TableForms.All.Keys];

    public static TheoryData<string> Encodings => [.. SavedAs.Forms.Keys];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Forms))]
    public void The_three_tables_in_each_form(string form) =>
        Assert.Equal(
            WithAccents(Clean), Described(Save((_, text) => TableForms.All[form](TableForms.RowsOf(WithAccents(text))))));

    [Theory]
    [MemberData(nameof(Encodings))]
    public void The_model_in_each_encoding(string form)
    {
        var model = Save((_, text) => Encoding.UTF8.GetBytes(text));
        File.WriteAllBytes(model, SavedAs.Forms[form]("# Carrières\n" + File.ReadAllText(model)));
        Assert.Equal(Clean, Described(model));
    }

    [Theory]
    [MemberData(nameof(Encodings))]
    public void MPS_and_AUX_in_each_encoding(string form)
    {
        File.WriteAllBytes(folder.PathOf("m.mps"), SavedAs.Forms[form](MpsSamples.Mps));
        File.WriteAllBytes(folder.PathOf("m.aux"), SavedAs.Forms[form](MpsSamples.Aux));
        Assert.Equal(MpsSamples.Described, Described(folder.PathOf("m.mps")));
    }

    [Fact]
    public void Keys_match_across_tables_that_spell_accents_differently()
    {
        var model = Save((file, text) => Encoding.UTF8.GetBytes(
            WithAccents(text).Normalize(file == "lines.csv" ? NormalizationForm.FormD : NormalizationForm.FormC)));
        Assert.Equal(WithAccents(Clean), Described(model));
    }

    [Fact]
    public void Chinese_keys_in_GB18030_are_read_once_the_encoding_is_named()
    {
        var model = Save((_, text) => CodePages.Named("gb18030").GetBytes(text.Replace("Kai Quan", "凯泉")));
        Assert.Equal(Clean.Replace("Kai Quan", "凯泉"), Described(model, "gb18030"));
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    [InlineData("ar-SA")]
    public void The_locale_changes_nothing(string locale)
    {
        var (expected, before) = (Clean, CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = new(locale);
        try
        {
            Assert.All(
                TableForms.All.Values,
                form => Assert.Equal(expected, Described(Save((_, text) => form(TableForms.RowsOf(text))))));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static string WithAccents(string text) => text.Replace("Li Du", "Lì Dú");

    private static string Described(string model, string? encoding = null) =>
        MpsSamples.Describe(
            CrispReduction.Reduce(ModelSource.FromFile(model).WithTableSettings(null, new() { Encoding = encoding }).Load()));

    private string Save(Func<string, string, byte[]> save)
    {
        foreach (var file in TableFiles)
        {
            File.WriteAllBytes(folder.PathOf(file), save(file, File.ReadAllText(Repository.Example($"stone/{file}"))));
        }

        return folder.Write("stone.bilevel", File.ReadAllText(Repository.Example("stone/stone.bilevel")));
    }
}
