using System.Text.Json;
using BilevelActors.Formats;
using BilevelActors.Formats.Mps;
using BilevelActors.Modeling;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Tests.Branching;

public sealed class KnownCaseTests
{
    private static readonly JsonElement Optima = JsonElement.Parse(File.ReadAllText(Repository.Case("literature/optima.json")));

    public static TheoryData<string> Literature { get; } =
    [
        .. Directory.GetFiles(Repository.Case("literature"), "*.bilevel")
            .Select(path => Path.GetFileNameWithoutExtension(path))
            .Order(),
    ];

    [Theory]
    [MemberData(nameof(Literature))]
    public void A_textbook_model_gives_its_optimum_under_every_method_that_applies(string name) =>
        Assert.All(SolveByEach(Case($"literature/{name}")), result => AssertListed(name, result, "F"));

    [Theory]
    [MemberData(nameof(Literature))]
    public void An_exported_model_gives_the_same_optimum(string name)
    {
        using var scratch = new ScratchFolder();
        var writer = new MpsWriter(new MpsExport().Fit(Case($"literature/{name}").Crisp).Model, name);
        using (var mps = File.CreateText(scratch.PathOf("model.mps")))
        using (var aux = File.CreateText(scratch.PathOf("model.aux")))
        {
            writer.WriteMps(mps);
            writer.WriteAux(aux, "model.mps");
        }

        AssertListed(name, Solve(ModelSource.FromFile(scratch.PathOf("model.mps")).Load(), "auto"), MpsReader.Leader);
    }

    [Fact]
    public void A_large_multiplier_is_not_cut_off() => Assert.All(SolveByEach(Case("small/large-multiplier")), result =>
    {
        AssertOptimum(102, result, "total");
        Assert.Equal(2, result.Plan!["x"].Value, 1e-9);
        Assert.Equal(100, result.Plan["y"].Value, 1e-7);
    });

    [Fact]
    public void A_leader_row_does_not_bind_the_follower() =>
        Assert.All(
            SolveByEach(Case("small/leader-row-on-follower")), result => Assert.Equal(SolveStatus.Infeasible, result.Status));

    [Fact]
    public void An_optimum_that_is_not_attained_is_approached_and_said_to_be_so() =>
        Assert.All(SolveByEach(Case("small/optimum-not-attained")), result =>
        {
            Assert.True(result.Verified);
            Assert.InRange(result.Plan!["cost"].Value, (-38.0 / 3) + 1e-9, (-38.0 / 3) + 1e-4);
            Assert.InRange(result.Bound!.Value, (-38.0 / 3) - 1e-4, (-38.0 / 3) + 1e-9);
            Assert.Contains(result.Notes, note => note.Contains("not attained", StringComparison.Ordinal));
        });

    [Theory]
    [InlineData(200, "P2 P3", 11226098.04, 8199588.78)]
    [InlineData(10000, "P1 P2", 10089409.76, 7063229.19)]
    public void The_investor_builds_the_listed_waste_centres(double routeLimit, string built, double total, double transport) =>
        Assert.All(SolveByEach(WasteCentres("route_limit", routeLimit)), result =>
        {
            AssertOptimum(total, result, "total_cost");
            Assert.Equal(transport, result.Plan!["transport_cost"].Value, 1e-6 * transport);
            Assert.Equal(
                built.Split(' ').Select(centre => $"build[{centre}]"),
                result.Plan.Variables.Where(each => each is { Party: "investor", Value: 1 }).Select(each => each.Name));
        });

    [Fact]
    public void One_waste_centre_is_too_few() => Assert.All(SolveByEach(WasteCentres("most_centres", 1)), result =>
    {
        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Contains("capital", result.Conflict);
    });

    private static BilevelModel Case(string name) => ModelSource.FromFile(Repository.Case($"{name}.bilevel")).Load();

    private static BilevelModel WasteCentres(string parameter, double value) =>
        ModelSource.FromFile(Repository.Example("waste-centres/waste-centres.bilevel")).WithParameter(parameter, value).Load();

    private static void AssertListed(string name, SolveResult result, string objective)
    {
        if (Optima.GetProperty(name) is { ValueKind: JsonValueKind.Number } optimum)
        {
            AssertOptimum(optimum.GetDouble(), result, objective);
        }
        else
        {
            Assert.Equal(SolveStatus.Infeasible, result.Status);
        }
    }

    private static void AssertOptimum(double expected, SolveResult result, string objective)
    {
        Assert.Equal((SolveStatus.Optimal, true), (result.Status, result.Verified));
        Assert.Equal(expected, result.Plan![objective].Value, 1e-6 * Math.Max(1, Math.Abs(expected)));
        Assert.Equal(expected, result.Bound!.Value, 2e-6 * Math.Max(1, Math.Abs(expected)));
    }

    private static List<SolveResult> SolveByEach(BilevelModel model) =>
    [
        .. ExactMethods.All.Where(method => method.Objection(model.Crisp) is null).Select(method => method.Name).Append("auto")
            .Select(method => Solve(model, method)),
    ];

    private static SolveResult Solve(BilevelModel model, string method)
    {
        using var solver = new BilevelSolver(1);
        return solver.Solve(model, new() { Method = method }, stop: TestContext.Current.CancellationToken);
    }
}
