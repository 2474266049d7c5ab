using BilevelActors.Client;
using BilevelActors.Formats;
using BilevelActors.Formats.Json;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using BilevelActors.Solvers.Exact.Branching;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Grains.Tests.Engines;

public sealed class NumericsCaseTests(EveryEngine engines)
{
    /// <summary>The branching methods take time exponential in the number of followers.</summary>
    private const int MostFollowersToBranchOn = 10;

    private static readonly string[] Kinds = ["direct", "embedded"];

    public static TheoryData<string, string, string> Solves =>
    [
        .. from each in NumericsCase.All
           where each.Plan.Length == 0
           from method in MethodsFor(Source(each))
           from kind in Kinds
           select (each.Name, method, kind),
    ];

    public static TheoryData<string, string> Plans =>
        [.. from each in NumericsCase.All where each.Plan.Length > 0 from kind in Kinds select (each.Name, kind)];

    public static TheoryData<uint, string, string> IllConditioned =>
    [
        .. from seed in (uint[])[1, 2, 3]
           from method in MethodsFor(IllConditionedSource(seed))
           from kind in Kinds
           select (seed, method, kind),
    ];

    [Theory]
    [MemberData(nameof(Solves))]
    public async Task A_model_with_awkward_numbers_is_proved(string name, string method, string kind)
    {
        var (known, engine) = (NumericsCase.Named(name), await engines.GetAsync(kind));

        var result = await engine.SolveAsync(Source(known), new() { Method = method, Objective = known.Objective }, stop: Token);

        Assert.Equal(Enum.Parse<SolveStatus>(known.Status, ignoreCase: true), result.Status);
        Assert.True(result.Verified);
        var (value, gap) = (known.Value!.Value, new SolveOptions().Gap);
        Assert.Equal(value, result.Plan![known.Objective].Value, gap * Math.Max(1, Math.Abs(value)));
        Assert.Equal(value, result.Bound!.Value, gap * Math.Max(1, Math.Abs(value)));
    }

    [Theory]
    [MemberData(nameof(Plans))]
    public async Task A_big_M_does_not_sway_verification(string name, string kind)
    {
        var (known, engine) = (NumericsCase.Named(name), await engines.GetAsync(kind));
        var source = Source(known);
        var file = new PlanFile(SourceText.FromFile(NumericsCase.PathOf(known.Plan), null));
        var plan = file.ValuesOf([.. source.Load().VariableNames]);

        var verification = await engine.VerifyAsync(source, plan, cancellation: Token);

        Assert.Equal(known.Status, verification.Holds ? "holds" : "rejected");
    }

    [Theory]
    [MemberData(nameof(IllConditioned))]
    public async Task Ill_conditioned_rows_are_proved_infeasible(uint seed, string method, string kind)
    {
        var engine = await engines.GetAsync(kind);

        var result = await engine.SolveAsync(IllConditionedSource(seed), new() { Method = method }, stop: Token);

        Assert.Equal(SolveStatus.Infeasible, result.Status);
    }

    private static ModelSource Source(NumericsCase known) => ModelSource.FromFile(NumericsCase.PathOf(known.Name));

    private static ModelSource IllConditionedSource(uint seed) =>
        ModelSource.FromText(IllConditionedRows.Model(seed), "ill-conditioned.bilevel");

    private static IEnumerable<string> MethodsFor(ModelSource source)
    {
        var model = source.Load().Crisp;
        return ExactMethods.For(model, "auto")
            .Where(method =>
                model.Followers.Length <= MostFollowersToBranchOn || method is not (ValueFunctionMethod or ComplementarityMethod))
            .Select(method => method.Name);
    }
}
