namespace BilevelActors.Modeling;

/// <summary>A decision of one party, made by a <see cref="PartyBuilder"/>.</summary>
public sealed class Variable : LinearExpression
{
    internal Variable(ModelBuilder builder, int index, string name)
        : base(1, null, null) => (Builder, Index, Name) = (builder, index, name);

    /// <summary>The name under which results list it.</summary>
    public string Name { get; }

    internal ModelBuilder Builder { get; }

    internal int Index { get; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
