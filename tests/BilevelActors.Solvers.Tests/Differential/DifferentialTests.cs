using BilevelActors.Differential;
using BilevelActors.Differential.Generators;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Tests.Leader;

namespace BilevelActors.Solvers.Tests.Differential;

public sealed class DifferentialTests
{
    [Fact]
    public void Generated_models_get_no_wrong_claim_and_nearly_all_are_proved() =>
        AssertRight([.. Enumerable.Range(0, 2 * GeneratedModel.Cycle)], "auto", isPadded: false);

    [Theory]
    [InlineData("value-function")]
    [InlineData("complementarity")]
    public void The_branching_methods_do_as_well_on_models_too_large_for_a_search_in_rationals(string name)
    {
        var method = ExactMethods.All.Single(each => each.Name == name);
        bool IsTaken(int seed) => method.Objection(ModelText.Load(GeneratedModel.Of(seed).Text).Crisp) is null;

        AssertRight([.. Enumerable.Range(0, GeneratedModel.Cycle).Where(IsTaken)], name, isPadded: true);
    }

    [Theory]
    [InlineData("value-function", 240, "a fraction too small to see beats the follower's answer")]
    [InlineData("value-function", 371, "a big-M hides the margin at a jump")]
    [InlineData("value-function", 940, "a tie reaches out to an idle bound")]
    [InlineData("value-function", 1004, "a cut from a far corner does not exclude its point")]
    [InlineData("value-function", 3066, "a cut needs slack for its rounding")]
    [InlineData("value-function", 3312, "a strict case is met by rounding alone")]
    [InlineData("value-function", 5366, "a cut made at 1e9 must still hold at 0")]
    [InlineData("value-function", 7080, "an answer within the tolerance beats every true one")]
    [InlineData("value-function", 12128, "the second objective decides at break-even")]
    [InlineData("complementarity", 460, "the best answer is at a bound of 1e12")]
    [InlineData("complementarity", 900, "a warm start lies at an idle bound")]
    [InlineData("complementarity", 2521, "the follower's moves reach bounds of 1e10")]
    [InlineData("complementarity", 6295, "a decision lies one ulp outside the follower's region")]
    public void A_branching_method_proves_a_model_in_which(string method, int seed, string difficulty)
    {
        var comparison = Comparison.Of(GeneratedModel.Of(seed).Text, method, isPadded: true);

        Assert.True(comparison.Verdict == Verdict.Proved, $"Where {difficulty}:\n{comparison}");
    }

    private static void AssertRight(int[] seeds, string method, bool isPadded)
    {
        var unproved = (
            from seed in seeds
            let comparison = Comparison.Of(GeneratedModel.Of(seed).Text, method, isPadded)
            where comparison.Verdict != Verdict.Proved
            select (comparison.Verdict, Text: $"Seed {seed}\n{comparison}")).ToList();

        var failures = unproved.Where(each => each.Verdict >= Verdict.Wrong).Select(each => each.Text).ToList();
        Assert.NotEmpty(seeds);
        Assert.True(failures.Count == 0, $"{failures.Count} models fail.\n{string.Concat(failures.Take(20))}");
        Assert.True(unproved.Count <= 0.005 * seeds.Length, string.Concat(unproved.Select(each => each.Text)));
    }
}
