namespace BilevelActors.Modeling;

/// <summary>The combinations of a sweep's values.</summary>
internal static class SweepGrid
{
    public const int MostPoints = 10_000;

    /// <summary>Every combination, with the last parameter changing fastest.</summary>
    /// <exception cref="InputException">An axis is empty or repeated, or there are no points or too many.</exception>
    public static ImmutableArray<ImmutableArray<string>> Of(ImmutableArray<SweepAxis> axes)
    {
        if (axes.IsDefaultOrEmpty)
        {
            throw new InputException(
                "A sweep needs a parameter to vary.", "Name one with its values, such as --vary reserve=900,1000.");
        }

        var names = new HashSet<string>();
        ImmutableArray<ImmutableArray<string>> grid = [[]];
        foreach (var axis in axes)
        {
            if (axis?.Parameter is null || axis.Values.IsDefaultOrEmpty || axis.Values.Any(string.IsNullOrWhiteSpace))
            {
                throw new InputException(
                    $"The sweep of '{axis?.Parameter}' lacks a value.", "Give one or more, with commas between them.");
            }

            if (!names.Add(axis.Parameter))
            {
                throw new InputException($"The sweep varies '{axis.Parameter}' twice.", "Give all its values at once.");
            }

            if ((long)grid.Length * axis.Values.Length > MostPoints)
            {
                throw new InputException(
                    $"The sweep has more than {MostPoints} points.", "Give fewer values, or run it in parts.");
            }

            grid = [.. grid.SelectMany(values => axis.Values.Select(values.Add))];
        }

        return grid;
    }
}
