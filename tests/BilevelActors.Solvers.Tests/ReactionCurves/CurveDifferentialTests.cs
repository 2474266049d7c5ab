using BilevelActors.Differential;
using BilevelActors.Differential.Generators;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Tests.Leader;

namespace BilevelActors.Solvers.Tests.ReactionCurves;

/// <summary>Generated models with awkward numbers, made too large for the search in rationals to take over.</summary>
public sealed class CurveDifferentialTests
{
    private const string Method = "reaction-curves";

    [Fact]
    public void Padded_models_are_proved() => AssertProved(step: 1, text => Comparison.Of(text, Method, isPadded: true));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Sixty_copies_of_a_model_are_proved(bool isCoupled) =>
        AssertProved(step: 11, text => new Copies(60, isCoupled).Compare(text, Method));

    private static void AssertProved(int step, Func<string, Comparison> compare)
    {
        var compared = (
            from seed in Enumerable.Range(0, GeneratedModel.Cycle)
            where seed % step == 0
            let text = GeneratedModel.Of(seed).Text
            where ExactMethods.For(ModelText.Load(text).Crisp, "auto").First().Name == Method
            select (Seed: seed, Comparison: compare(text))).ToList();

        Assert.InRange(compared.Count, GeneratedModel.Cycle / step / 3, int.MaxValue);
        Assert.Empty(compared.Where(each => each.Comparison.Verdict != Verdict.Proved).Select(each => each.ToString()).ToList());
    }
}
