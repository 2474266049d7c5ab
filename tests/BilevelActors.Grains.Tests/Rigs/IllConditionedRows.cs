namespace BilevelActors.Grains.Tests.Rigs;

/// <summary>Rows of small whole coefficients that cannot hold together, and whose proof takes multipliers far apart.</summary>
internal static class IllConditionedRows
{
    private const int Variables = 40;
    private const int Links = 30;

    /// <summary>
    /// The rows chain random forms: the first is at least 1, each is at least 2 to 9 times the one before, and the last is
    /// at most 0.
    /// </summary>
    public static string Model(uint seed)
    {
        var random = new MersenneTwister(seed);
        int Whole(int least, int most) => least + (int)(random.NextDouble() * (most - least + 1));
        int[] Form() => [.. Enumerable.Range(0, Variables).Select(_ => Whole(0, 3) == 0 ? Whole(-9, 9) : 0)];
        static string Sum(IEnumerable<int> coefficients) => string.Join(
            " + ", coefficients.Index().Where(term => term.Item != 0).Select(term => $"({term.Item}) * x[{term.Index + 1}]"));

        var form = Form();
        List<string> rows = [$"{Sum(form)} >= 1"];
        for (var link = 0; link < Links; link++)
        {
            var (next, factor) = (Form(), Whole(2, 9));
            rows.Add($"{Sum(next.Zip(form, (after, before) => after - (factor * before)))} >= 0");
            form = next;
        }

        rows.Add($"{Sum(form)} <= 0");
        var statements = string.Concat(rows.Select((row, index) => $"subject to r{index}: {row};\n"));
        return $"leader planner {{\nvar x[j in 1..{Variables}] >= 0;\nminimize nothing: 0;\n{statements}}}";
    }
}
