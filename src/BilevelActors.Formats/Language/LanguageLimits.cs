namespace BilevelActors.Formats.Language;

/// <summary>How large a model file may be, and how much it may ask for.</summary>
internal static class LanguageLimits
{
    public const int MaxTextLength = 32_000_000;

    /// <summary>The characters of a name or of a member.</summary>
    public const int MaxNameLength = 1000;

    /// <summary>Brackets, signs, sums and calls inside one another.</summary>
    public const int MaxNesting = 64;

    /// <summary>The indices of one name, and the sets and conditions of one domain.</summary>
    public const int MaxIndices = 20;

    /// <summary>Expressions whose indices have no set, used inside one another.</summary>
    public const int MaxOpenLets = 8;

    public const int MaxTables = 200;

    /// <summary>The keys and numbers taken from all tables. A file counts once for each statement that reads it.</summary>
    public const long MaxTableCells = 50_000_000;

    public const int MaxRange = 1_000_000;

    /// <summary>Members of written sets, values of parameters, terms of lets and uncertain terms, all together.</summary>
    public const int MaxValues = 30_000_000;

    /// <summary>The work of expanding a model, as <see cref="Evaluation.WorkBudget"/> counts it.</summary>
    public const long MaxSteps = 2_000_000_000;
}
