using BilevelActors.Differential;
using BilevelActors.Differential.Generators;

namespace BilevelActors.Benchmarks.Differential;

/// <summary>The tables of a differential run. A model counts under its worst finding.</summary>
internal sealed class Tallies(List<(GeneratedModel Model, Comparison Comparison)> results)
{
    private const double LeastProved = 0.995;

    public int Failures => results.Count(each => each.Comparison.Verdict >= Verdict.Wrong);

    public void Print()
    {
        var verdicts = new MarkdownTable("Generator", "Models", "Proved", "Tolerated", "Claimed less", "Wrong", "Internal error");
        var byGenerator = results.GroupBy(each => each.Model.Generator, each => each.Comparison.Verdict);
        foreach (var group in byGenerator.Concat(results.GroupBy(_ => "all", each => each.Comparison.Verdict)))
        {
            var counts = Enum.GetValues<Verdict>().Select(verdict => $"{group.Count(each => each == verdict)}");
            verdicts.Row([group.Key, $"{group.Count()}", .. counts]);
        }

        var outcomes = new MarkdownTable("Exact outcome", "Models");
        foreach (var (kind, count) in results.CountBy(each => each.Comparison.Truth.Kind).OrderBy(each => each.Key))
        {
            outcomes.Row($"{kind}", $"{count}");
        }

        var findings = new MarkdownTable("Finding", "Verdict", "Models", "First seeds");
        foreach (var seeds in
            from each in results
            from finding in each.Comparison.Findings
            group each.Model.Seed by (finding.Verdict, finding.Kind) into seeds
            orderby seeds.Key.Verdict descending, seeds.Count() descending
            select seeds)
        {
            findings.Row(seeds.Key.Kind, $"{seeds.Key.Verdict}", $"{seeds.Count()}", string.Join(", ", seeds.Take(5)));
        }

        var proved = (double)results.Count(each => each.Comparison.Verdict == Verdict.Proved) / results.Count;
        var targets = MarkdownTable.OfTargets();
        targets.Target("No wrong claim and no internal error", $"{Failures}", Failures == 0);
        targets.Target($"At least {LeastProved:P1} proved", $"{proved:P2}", proved >= LeastProved);
    }
}
