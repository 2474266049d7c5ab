using System.Globalization;

namespace BilevelActors.Modeling.Building;

/// <summary>How large an expanded model may be.</summary>
/// <param name="Followers">The most followers.</param>
/// <param name="Variables">The most variables of all parties.</param>
/// <param name="Rows">The most constraints and objectives of all parties.</param>
/// <param name="Terms">The most coefficients in all of them.</param>
internal sealed record ModelLimits(int Followers, int Variables, int Rows, long Terms)
{
    /// <summary>The size from which solvers take a number for infinity.</summary>
    public const double LargestNumber = 1e20;

    public static ModelLimits Default { get; } =
        new(Followers: 1_000_000, Variables: 10_000_000, Rows: 10_000_000, Terms: 50_000_000);

    public static InputException Exceeded(long limit, string what, SourceLocation? location) => new(
        string.Create(CultureInfo.InvariantCulture, $"The model has more than {limit:N0} {what}, which is the limit."),
        "Use smaller sets, or declare only the combinations that a table lists.",
        location);
}
