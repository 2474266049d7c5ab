using BilevelActors.Formats.Language.Data;
using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Formats.Text;

namespace BilevelActors.Formats.Language.Evaluation;

/// <summary>A number as written.</summary>
internal sealed class NumberNode(Workspace workspace, Place place, double value) : Node(workspace, place)
{
    public override Quantity Evaluate() => new(value);
}

/// <summary>A member in quotes or the member that an index holds. It is a number only if the member is one.</summary>
internal sealed class MemberNode(Workspace workspace, Place place, IndexSlot slot) : Node(workspace, place)
{
    public IndexSlot Slot => slot;

    public override int Member() => slot.Member;

    public override int? Text() => Workspace.Members.NumberOf(slot.Member) is null ? slot.Member : null;

    public override Quantity Evaluate() => Workspace.Members.NumberOf(slot.Member) is { } number
        ? new(number)
        : throw Place.Error(
            $"The text {Names.Quote(Workspace.Members.TextOf(slot.Member))} is used as a number.",
            "Text can be an index, or be compared with = and !=. Put its number in a table column.");
}

/// <summary>The member that an index holds at the moment, and where it came from.</summary>
internal sealed class IndexSlot(string name)
{
    public string Name => name;

    public int Member { get; set; }

    /// <summary>The part of a domain that moves this index; null for a member in quotes or the argument of a let.</summary>
    public Loop? Loop { get; set; }

    /// <summary>Its position in the tuples of that loop.</summary>
    public int Position { get; set; }
}
