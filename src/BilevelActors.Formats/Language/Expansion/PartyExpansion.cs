using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Modeling.Building;

namespace BilevelActors.Formats.Language.Expansion;

/// <summary>A <c>leader</c> or <c>follower</c> statement with what its braces hold, and the parties that it makes.</summary>
internal sealed class PartyExpansion(PartyStatement statement, Family family)
{
    private readonly List<PartyDraft> drafts = [];

    public PartyStatement Statement => statement;

    public Family Family => family;

    public List<PartyMember> Variables { get; } = [];

    /// <summary>Its objectives and constraints.</summary>
    public List<PartyMember> Rows { get; } = [];

    /// <summary>Adds each party with all its variables, so that one follower's variables lie together.</summary>
    public void AddVariables(ModelAssembler model)
    {
        if (Variables.Count == 0 && !statement.IsLeader)
        {
            throw statement.Place.Error(
                $"The follower '{statement.Name}' has nothing to decide.", "Give it a variable with 'var'.");
        }

        for (var more = family.Start(); more; more = family.Next())
        {
            var name = family.TakeName();
            drafts.Add(statement.IsLeader ? model.AddLeader(name, family.Location) : model.AddFollower(name, family.Location));
            foreach (var variable in Variables)
            {
                variable.AddAll(model, drafts[^1]);
            }
        }
    }

    public void AddRows(ModelAssembler model)
    {
        var next = 0;
        for (var more = family.Start(); more; more = family.Next(), next++)
        {
            foreach (var row in Rows)
            {
                row.AddAll(model, drafts[next]);
            }
        }
    }
}
