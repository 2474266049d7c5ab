namespace BilevelActors.Numerics.Branching;

/// <summary>
/// A condition on points, beyond rows and integers, that a <see cref="SearchTree"/> enforces by branching or cutting. It
/// narrows the margins while it lists its cases, so that it drops none that lies within one.
/// </summary>
internal interface IBranchingRule
{
    /// <summary>Whether a fractional variable is to be branched on before the others.</summary>
    bool ComesFirst(int variable);

    /// <summary>Judges the best point of a node's relaxation.</summary>
    /// <param name="point">The point, with nearly whole integers rounded. The tree reuses the array.</param>
    /// <param name="isWhole">Whether all integers are whole, so that the point is a solution unless the rule objects.</param>
    Verdict Examine(double[] point, bool isWhole);

    /// <summary>Judges a node whose relaxation has no least cost.</summary>
    Verdict ExamineUnbounded();
}

/// <summary>What a rule makes of a node.</summary>
internal readonly record struct Verdict(VerdictKind Kind, IReadOnlyList<Case> Cases)
{
    public static Verdict NoObjection => new(VerdictKind.NoObjection, []);

    public static Verdict Cut => new(VerdictKind.Cut, []);

    public static Verdict Empty => Split([]);

    public static Verdict Unbounded => new(VerdictKind.Unbounded, []);

    public static Verdict Undecided => new(VerdictKind.Undecided, []);

    /// <summary>Every solution of the node lies in one of these cases.</summary>
    public static Verdict Split(IReadOnlyList<Case> cases) => new(VerdictKind.Split, cases);
}

/// <summary>The kinds of <see cref="Verdict"/>.</summary>
internal enum VerdictKind
{
    NoObjection,

    /// <summary>A row that holds everywhere was added, so the node is solved again.</summary>
    Cut,

    Split,

    /// <summary>The node holds solutions of ever lower cost.</summary>
    Unbounded,

    /// <summary>The rule cannot tell. The node is set aside and its bound stays in force.</summary>
    Undecided,
}
