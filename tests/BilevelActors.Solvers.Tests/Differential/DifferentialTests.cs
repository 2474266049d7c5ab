using BilevelActors.Differential;
using BilevelActors.Differential.Generators;

namespace BilevelActors.Solvers.Tests.Differential;

public sealed class DifferentialTests
{
    [Fact]
    public void Generated_models_get_no_wrong_claim_and_nearly_all_are_proved()
    {
        var unproved = (
            from seed in Enumerable.Range(0, 2 * GeneratedModel.Cycle)
            let comparison = Comparison.Of(GeneratedModel.Of(seed).Text, "auto")
            where comparison.Verdict != Verdict.Proved
            select (comparison.Verdict, Text: $"Seed {seed}\n{comparison}")).ToList();

        var failures = unproved.Where(each => each.Verdict >= Verdict.Wrong).Select(each => each.Text).ToList();
        Assert.True(failures.Count == 0, $"{failures.Count} models fail.\n{string.Concat(failures.Take(20))}");
        Assert.True(unproved.Count <= 0.005 * 2 * GeneratedModel.Cycle, string.Concat(unproved.Select(each => each.Text)));
    }
}
