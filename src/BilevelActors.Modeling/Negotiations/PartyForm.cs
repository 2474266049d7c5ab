namespace BilevelActors.Modeling.Negotiations;

/// <summary>
/// What one party may state under a protocol: enough to make a prompt or a form, and nothing of another party's.
/// </summary>
/// <param name="Party">The party.</param>
/// <param name="Protocol">The protocol.</param>
/// <param name="IsLeader">Whether it is the leader.</param>
/// <param name="Objectives">Its objectives, which it may bound, name as main and set goals for.</param>
/// <param name="Variables">Its variables, which it may bound or propose.</param>
public sealed record PartyForm(
    string Party,
    Protocol Protocol,
    bool IsLeader,
    ImmutableArray<ObjectiveField> Objectives,
    ImmutableArray<VariableField> Variables)
{
    /// <summary>Under <c>interval</c>, the parameters that set a feasibility degree.</summary>
    public ImmutableArray<string> Parameters { get; init; } = [];

    /// <summary>The items it may state besides <c>accept</c> and <c>leave</c>, by their keys in a script.</summary>
    public ImmutableArray<string> Items => Protocol switch
    {
        Protocol.Quota => IsLeader ? ["bounds", "main", "propose", "goals"] : ["bounds", "main", "goals"],
        Protocol.Mediated => ["bounds", "main"],
        Protocol.GoalProgramming => ["bounds", "goals"],
        Protocol.Satisficing => ["bounds", "main", "goals", "weights"],
        _ => ["bounds", "goals", "vary", "choose"],
    };
}

/// <summary>An objective in a form.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Sense">Its direction.</param>
public sealed record ObjectiveField(string Name, Sense Sense);

/// <summary>A variable in a form.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Lower">Its lower bound in the model, if it has one.</param>
/// <param name="Upper">Its upper bound in the model, if it has one.</param>
/// <param name="IsInteger">Whether it takes whole values only.</param>
public sealed record VariableField(string Name, double? Lower, double? Upper, bool IsInteger);
