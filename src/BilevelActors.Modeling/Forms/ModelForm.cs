namespace BilevelActors.Modeling.Forms;

/// <summary>
/// What a model has beyond a linear program. Each method lists the members that it takes, so a new member is refused by all of
/// them until they learn it.
/// </summary>
[Flags]
internal enum ModelForm
{
    /// <summary>One party, with continuous variables, plain numbers and linear functions.</summary>
    LinearProgram = 0,

    IntegerLeader = 1 << 0,

    Followers = 1 << 1,

    IntegerFollowers = 1 << 2,

    /// <summary>A follower's rows mention more than one variable of the leader's.</summary>
    SeveralDecisionsSeen = 1 << 3,

    /// <summary>A row of the leader's mentions a follower's variable.</summary>
    CouplingRows = 1 << 4,

    /// <summary>A follower mentions another follower's variable.</summary>
    LinkedFollowers = 1 << 5,

    /// <summary>Interval numbers. Other uncertain numbers are settled before a method sees the model.</summary>
    Intervals = 1 << 6,

    /// <summary>A mixed-integer linear bilevel problem whose followers answer the leader independently.</summary>
    MixedIntegerBilevel = IntegerLeader | Followers | IntegerFollowers | SeveralDecisionsSeen | CouplingRows,
}
