using BilevelActors.Modeling;
using BilevelActors.Solvers.Intervals;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Search;
using BilevelActors.Solvers.Simulating;

namespace BilevelActors.Solvers.Fronts;

/// <summary>Sends a model to the exact front or to a search's archive.</summary>
internal static class FrontChain
{
    /// <exception cref="InputException">The model has no front, or the number of points is out of range.</exception>
    public static Front Run(BilevelModel model, int points, SolveContext context)
    {
        Require(model, points, context.Options);
        if (Simulation.Of(model, context) is not { } simulation)
        {
            return new(SolveStatus.Stopped, context.Options.Method)
            {
                Objectives = FrontPoints.ObjectivesOf(model.Leader.Objectives.Select(objective => objective.Plain)),
                Notes = Simulation.Stopped(context).Notes,
            };
        }

        _ = ExactSolve.FirstObjective(simulation.Model.Crisp, context.Options);
        var front = SearchMethods.Has(context.Options.Method)
            ? new SearchSolve(simulation, context).Front(points)
            : ExactFront.Of(simulation.Model.Crisp, points, context);
        if (front.Points.IsEmpty)
        {
            var cause = simulation.Concluded(new(front.Status, front.Method) { Notes = front.Notes });
            return front with { Status = cause.Status, Notes = cause.Notes };
        }

        var concluded = ImmutableArray.CreateRange(front.Points, simulation.Concluded);
        return front with
        {
            Points = concluded,
            Status = concluded.All(point => point.Status == SolveStatus.Optimal) ? front.Status : SolveStatus.Feasible,
        };
    }

    private static void Require(BilevelModel model, int points, SolveOptions options)
    {
        if (points is < 2 or > Front.MostPoints)
        {
            throw new InputException($"A front cannot have {points} points.", $"Ask for 2 to {Front.MostPoints}.");
        }

        if (model.Leader.Objectives is [var only])
        {
            throw new InputException(
                $"{model.LeaderName} has only the objective '{only.Name}', so there is no trade-off to show.",
                "Give the leader a second objective, or use 'solve'.",
                only.Location);
        }

        if (IntervalSolve.Takes(model, options))
        {
            throw new InputException(
                "Interval plans have ranges for their objectives, so they make no front.",
                "Use plain or fuzzy numbers with --method auto, or 'solve' once for each --objective.");
        }
    }
}
