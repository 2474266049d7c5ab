using BilevelActors.Solvers.Search.Trials;

namespace BilevelActors.Solvers.Search.Genetic;

/// <summary>
/// The genetic algorithm that Yao, Xu and Guo (2012) compare with. The paper gives the four settings and no operators: here
/// parents win a tournament of two, and the best distinct members of parents and children survive.
/// </summary>
internal static class GeneticSearch
{
    public const int Generations = 500;

    private const int Chromosomes = 20;
    private const double CrossoverRate = 0.6;
    private const double MutationRate = 0.8;

    public static void Pursue(SearchRun run, int generations)
    {
        List<Trial> population = [.. Starts.Of(run, Chromosomes).Order(run.Aim)];
        for (var generation = 0; generation < generations; generation++)
        {
            var children = run.Try([.. Enumerable.Range(0, Chromosomes).Select(_ => ChildOf(population, run))]);

            // Children come first, so that they replace their equals and the population drifts across a plateau.
            var ranked = children.Concat(population).Order(run.Aim).ToList();
            population = [.. ranked.Where((trial, rank) => rank == 0 || !trial.Decision.SequenceEqual(ranked[rank - 1].Decision))
                .Take(Chromosomes)];
            run.EndIteration();
        }
    }

    private static Proposal ChildOf(List<Trial> ranked, SearchRun run)
    {
        var random = run.Random;
        Trial Winner() => ranked[Math.Min(random.Next(ranked.Count), random.Next(ranked.Count))];

        var parent = Winner();
        var genes = random.NextDouble() < CrossoverRate ? Crossed(parent.Decision, Winner().Decision, run) : parent.Decision;
        return new(random.NextDouble() < MutationRate ? run.Moves.Near(genes) : genes, parent);
    }

    /// <summary>
    /// Mostly each gene comes whole from one parent, which the followers have answered already. Otherwise the child lies on the
    /// line through its parents, where it keeps every row that both have used up.
    /// </summary>
    private static double[] Crossed(double[] mother, double[] father, SearchRun run) => run.Random.NextDouble() < 0.7
        ? run.Moves.Repaired(at => mother[at] == father[at] || run.Random.Next(2) == 0 ? mother[at] : father[at], mother)
        : run.Moves.Between(mother, father, (3 * run.Random.NextDouble()) - 1);
}
