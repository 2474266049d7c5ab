using System.CommandLine;
using BilevelActors.Modeling;
using BilevelActors.Solvers.Search;
using BilevelActors.Uncertainty.Simulation;

namespace BilevelActors.Cli.Options;

/// <summary>The options that say how to solve.</summary>
internal sealed class SolveSettings
{
    private const double LongestSeconds = 1e9;

    private readonly Option<string?> objective =
        OptionValues.Text("--objective", "NAME", "The leader objective to put first. Default: a compromise among them.");

    private readonly Option<string?> method =
        OptionValues.Text("--method", "NAME", "auto (the default), exact, annealing, genetic, swarm or classic-swarm.");

    private readonly Option<double?> gap =
        OptionValues.Number("--gap", "G", "The relative gap at which a plan counts as proved. Default: 1e-6.", 0, 1);

    private readonly Option<double?> timeLimit =
        OptionValues.Number("--time-limit", "SECONDS", "Stop then, with the best verified plan so far.", 0, LongestSeconds);

    private readonly Option<int?> seed =
        OptionValues.Whole("--seed", "N", "The seed of searches and simulations. Default: 1.", int.MinValue, int.MaxValue);

    private readonly Option<int?> simulate =
        OptionValues.Whole(
            "--simulate", "N", "Simulate uncertain numbers with N draws, in place of the formulas.", 1, Simulator.MostSamples);

    private readonly Option<int?> iterations =
        OptionValues.Whole("--iterations", "N", "The length of a search. Default: its paper's.", 1, SearchMethods.MostIterations);

    private readonly Option<bool> followerArchives =
        OptionValues.Flag(
            "--follower-archives", "In annealing, followers answer with a compromise, which is not a best response.");

    public SolveSettings(Command command) =>
        Array.ForEach<Option>([objective, method, gap, timeLimit, seed, simulate, iterations, followerArchives], command.Add);

    public SolveOptions Read(ParseResult parsed)
    {
        var usual = new SolveOptions();
        return usual with
        {
            Objective = parsed.GetValue(objective),
            Method = parsed.GetValue(method) ?? usual.Method,
            Gap = parsed.GetValue(gap) ?? usual.Gap,
            TimeLimit = parsed.GetValue(timeLimit) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            Seed = parsed.GetValue(seed) ?? usual.Seed,
            Simulate = parsed.GetValue(simulate),
            Iterations = parsed.GetValue(iterations),
            FollowerArchives = parsed.GetValue(followerArchives),
        };
    }
}
