using BilevelActors.Modeling.Models;
using BilevelActors.Modeling.Reductions;

namespace BilevelActors.Formats.Tests.Language;

public class BundledModelTests
{
    public static TheoryData<string> Files => [.. new[] { Repository.Example(""), Repository.Case("") }
        .SelectMany(folder => Directory.EnumerateFiles(folder, "*.bilevel", SearchOption.AllDirectories))
        .Select(path => Path.GetRelativePath(Repository.Root, path))
        .Order(StringComparer.Ordinal)];

    [Theory]
    [MemberData(nameof(Files))]
    public void Loads_reduces_and_survives_both_stored_forms(string file)
    {
        var source = ModelSource.FromFile(Path.Combine(Repository.Root, file));
        var model = source.Load();

        var isAwkward = file.Contains("numerics", StringComparison.Ordinal);
        Assert.DoesNotContain(
            model.Warnings, warning => !(isAwkward && warning.Message.Contains("badly scaled", StringComparison.Ordinal)));
        Assert.Equal(model.Variables.Length, IntervalReduction.Reduce(model).Variables.Length);
        Assert.Equal(model.ToString(), ModelSource.FromJson(source.ToJson()).Load().ToString());
        Assert.Equal(model.ToString(), ModelSource.FromJson(ModelSource.FromModel(model).ToJson()).Load().ToString());
    }

    [Fact]
    public void Stone_names_everything_as_results_print_it()
    {
        var model = ModelSource.FromFile(Repository.Example("stone/stone.bilevel")).Load();

        Assert.Equal("Stone quotas in Yingjing County", model.Title);
        Assert.Equal(10, model.FollowerNames.Count());
        Assert.Equal("plant[Kai Quan]", model.FollowerNames.First());
        Assert.Equal(100, model.VariableNames.Count());
        Assert.Contains("stone[Kai Quan,granite slabs]", model.VariableNames);
        Assert.Equal(["emissions", "jobs", "tax", "profit[Kai Quan]", "pollution[Kai Quan]"], model.ObjectiveNames.Take(5));
        Assert.Equal(1000, model.Parameters["reserve"]);
    }

    [Fact]
    public void Production_has_the_papers_crisp_right_sides()
    {
        var crisp = CrispReduction.Reduce(ModelSource.FromFile(Repository.Example("production/production.bilevel")).Load());

        Assert.Equal([11.99189, 10.00014, 3.00838], crisp.Leader.Rows.Select(row => Math.Round(row.Upper, 5)));
    }

    [Fact]
    public void Two_levels_takes_the_favourable_end_of_each_signed_number()
    {
        var listing =
            ModelListing.Of(CrispReduction.Reduce(ModelSource.FromFile(Repository.Example("two-levels/fuzzy.bilevel")).Load()));

        Assert.Contains("minimize z22: 4.5 * x1 + 8.5 * x2 - 9.5 * x3 + 5.5 * x4;", listing);
        Assert.Contains("subject to c2: x1 + 3.5 * x2 + x3 - 2.5 * x4 <= 36;", listing);
        Assert.Contains("subject to c3: x1 + 2.5 * x2 - x3 + x4 >= 29;", listing);
    }
}
