namespace BilevelActors.Differential;

/// <summary>How the product did on a model, from best to worst. <see cref="ClaimCheck"/> draws the lines.</summary>
public enum Verdict
{
    Proved,

    /// <summary>The answer is not the exact one, but a documented tolerance allows it.</summary>
    Tolerated,
    ClaimedLess,
    Wrong,

    /// <summary>An exception that the command line turns into exit code 1.</summary>
    InternalError,
}

/// <summary>One way in which the product fell short of a right proof.</summary>
/// <param name="Verdict">How bad it is.</param>
/// <param name="Kind">A few words that are the same for all findings of its kind.</param>
/// <param name="Detail">What was claimed.</param>
public sealed record Finding(Verdict Verdict, string Kind, string Detail)
{
    public override string ToString() => $"{Kind}: {Detail}";
}
