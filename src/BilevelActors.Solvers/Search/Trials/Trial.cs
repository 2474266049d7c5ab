using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Solvers.Search.Trials;

/// <summary>A decision of the leader's, the followers' answers to it, and what they come to. It never changes.</summary>
/// <param name="decision">The leader's variables.</param>
/// <param name="reactions">One for each follower.</param>
/// <param name="costs">The leader's objectives, each as something to minimise.</param>
/// <param name="violation">Zero for a plan that holds, and otherwise how far it is from one.</param>
internal sealed class Trial(double[] decision, Reaction[] reactions, double[] costs, double violation)
{
    public double[] Decision => decision;

    public Reaction[] Reactions => reactions;

    public double[] Costs => costs;

    public double Violation => violation;

    public bool Holds => violation == 0;

    /// <summary>Whether every follower has a best answer, without which the costs mean nothing.</summary>
    public bool IsAnswered => violation < Judge.Unanswered;

    /// <summary>Every variable of the model. Every follower must have an answer.</summary>
    public static double[] PlanOf(CrispModel model, double[] decision, Reaction[] reactions)
    {
        var plan = new double[model.Variables.Length];
        foreach (var (party, values) in model.Parties.Zip(reactions.Select(reaction => reaction.Values!).Prepend(decision)))
        {
            for (var own = 0; own < values.Length; own++)
            {
                plan[party.Variables[own]] = values[own];
            }
        }

        return plan;
    }

    public double[] PlanIn(CrispModel model) => PlanOf(model, decision, reactions);
}

/// <summary>One follower's answer.</summary>
/// <param name="Values">Its variables, or null when it has no best answer.</param>
/// <param name="Effects">What it adds to the leader's costs and rows, numbered in that order.</param>
internal sealed record Reaction(double[]? Values, Term[] Effects);
