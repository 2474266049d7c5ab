using BilevelActors.Modeling;
using BilevelActors.Solvers.Search.Annealing;
using BilevelActors.Solvers.Search.Genetic;
using BilevelActors.Solvers.Search.Swarm;
using BilevelActors.Uncertainty.Simulation;

namespace BilevelActors.Solvers.Search;

/// <summary>A way to look for a good decision without proving anything.</summary>
/// <param name="Name">The name in results and in <c>--method</c>.</param>
/// <param name="Iterations">How many iterations its paper takes.</param>
/// <param name="Pursue">Pursues the run's present aim for a number of iterations.</param>
internal sealed record SearchMethod(string Name, int Iterations, Action<SearchRun, int> Pursue);

/// <summary>The papers' searches.</summary>
internal static class SearchMethods
{
    public const string Annealing = "annealing";
    public const int MostIterations = 1_000_000;

    public static ImmutableArray<SearchMethod> All { get; } =
    [
        new(Annealing, AnnealingSearch.FirstTemperature, AnnealingSearch.Pursue),
        new("genetic", GeneticSearch.Generations, GeneticSearch.Pursue),
        new("swarm", SwarmSearch.Flights, (run, flights) => SwarmSearch.Pursue(run, flights, disturbs: true)),
        new("classic-swarm", SwarmSearch.Flights, (run, flights) => SwarmSearch.Pursue(run, flights, disturbs: false)),
    ];

    public static bool Has(string name) => All.Any(method => method.Name == name);

    public static SearchMethod Named(string name) => All.First(method => method.Name == name);

    /// <exception cref="InputException">An option of searches or simulation is out of range, or not for this method.</exception>
    public static void RequireFitting(SolveOptions options)
    {
        if (options.Simulate is < 1 or > Simulator.MostSamples)
        {
            throw new InputException(
                $"A simulation cannot take {options.Simulate} draws.", $"Give 1 to {Simulator.MostSamples}.");
        }

        if (options.Iterations is < 1 or > MostIterations)
        {
            throw new InputException($"A search cannot take {options.Iterations} iterations.", $"Give 1 to {MostIterations}.");
        }

        if (options.Iterations is not null && !Has(options.Method))
        {
            throw new InputException(
                $"The method {options.Method} has no iterations to set.",
                $"Leave them out, or choose one of: {string.Join(", ", All.Select(method => method.Name))}.");
        }

        if (options.FollowerArchives && options.Method != Annealing)
        {
            throw new InputException($"Followers answer from archives only in {Annealing}.", $"Add --method {Annealing}.");
        }
    }
}
