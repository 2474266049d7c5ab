namespace BilevelActors.Modeling.Negotiations;

/// <summary>How standing positions become a proposal.</summary>
public enum Protocol
{
    /// <summary>The leader's exact optimum that honours all demands, with every follower giving a best answer.</summary>
    Quota,

    /// <summary>The plan of the joint region that falls least short of everyone's best values.</summary>
    GoalProgramming,

    /// <summary>A Pareto optimal plan of the joint region, steered by reference levels and a main objective.</summary>
    Satisficing,

    /// <summary>An interval plan at the feasibility degree that balances cost against risk.</summary>
    Interval,

    /// <summary>The plan that a rule of fair division picks, with every follower giving a best answer.</summary>
    Mediated,
}

/// <summary>The rule that picks one of several feasibility degrees.</summary>
public enum DegreeChoice
{
    /// <summary>The highest mean grade of the two ends.</summary>
    Best,

    /// <summary>The degree at which the two ends' satisfactions are nearest.</summary>
    Closest,
}
