using System.Globalization;
using System.Text.RegularExpressions;

namespace BilevelActors.Testing;

/// <summary>
/// Synthetic versions of the stone case. Each plant is one of the ten with its figures varied and its contracts loosened, so that
/// budgets, set-up costs, the reserve and the dust cap all matter.
/// </summary>
public static partial class ManyPlants
{
    /// <summary>Writes the model and its tables into a folder, and returns the model's path.</summary>
    /// <param name="folder">Where to write; it is made if missing.</param>
    /// <param name="count">How many plants.</param>
    /// <param name="linear">Drops the set-up decisions, which leaves LP followers.</param>
    /// <param name="seed">The seed of the variations.</param>
    public static string Write(string folder, int count, bool linear = false, uint seed = 1)
    {
        Directory.CreateDirectory(folder);
        var random = new MersenneTwister(seed);
        var (tenPlants, theirLines, products) = (Read("plants.csv"), Read("lines.csv"), Read("products.csv"));
        var contract = Array.IndexOf(theirLines[0], "min_output");
        string[] Varied(string[] row, int keys, int plant) =>
            [$"P{plant + 1}", .. row[1..keys], .. row[keys..].Select(cell => Scaled(cell, 0.85 + (0.3 * random.NextDouble())))];

        List<string[]> plants = [tenPlants[0]],
            lines = [theirLines[0]];
        for (var plant = 0; plant < count; plant++)
        {
            plants.Add(Varied(tenPlants[1 + (plant % 10)], 1, plant));
            foreach (var line in theirLines.AsSpan(1 + (plant % 10 * 4), 4))
            {
                lines.Add(Varied(line, 2, plant));
                lines[^1][contract] = random.NextDouble() < 0.35 ? "0" : Scaled(line[contract], 0.5 * random.NextDouble());
            }
        }

        Save(folder, "plants.csv", plants);
        Save(folder, "lines.csv", lines);
        Save(
            folder,
            "products.csv",
            [products[0], .. products[1..].Select(row => (string[])[.. row[..^1], Scaled(row[^1], count / 10.0)])]
        );
        var path = Path.Combine(folder, "stone.bilevel");
        File.WriteAllText(path, ModelText(count, linear));
        return path;
    }

    /// <summary>The best tax with seed 1, computed independently with HiGHS, where it is on record. It holds to 1e-5 at 10,000 plants.</summary>
    public static double? BestTax(int count, bool linear = false) =>
        (count, linear) switch
        {
            (100, false) => 1751689.85,
            (100, true) => 1807762.74,
            (1000, false) => 17892219.6,
            (1000, true) => 18452277.3,
            (10_000, false) => 178836168,
            _ => null,
        };

    private static string ModelText(int count, bool linear)
    {
        var text = Comment()
            .Replace(File.ReadAllText(Repository.Example("stone/stone.bilevel")), "")
            .Replace("in Yingjing County", $"for {count} synthetic plants", StringComparison.Ordinal);
        foreach (var (name, each) in (ReadOnlySpan<(string, long)>)[("reserve", 100), ("dust_cap", 3200), ("water_cap", 900)])
        {
            text = Regex.Replace(text, $@"param {name} = \d+", $"param {name} = {each * count}");
        }

        return linear ? SetUps().Replace(text, "") : text;
    }

    private static string[][] Read(string table) =>
        [
            .. File.ReadLines(Repository.Example($"stone/{table}"))
                .Select(line => Cell().Matches(line).Select(cell => cell.Value).ToArray()),
        ];

    private static void Save(string folder, string table, List<string[]> rows) =>
        File.WriteAllLines(Path.Combine(folder, table), rows.Select(row => string.Join(',', row)));

    private static string Scaled(string cell, double factor) =>
        Number()
            .Replace(
                cell,
                number =>
                    (double.Parse(number.ValueSpan, CultureInfo.InvariantCulture) * factor).ToString(
                        "g5",
                        CultureInfo.InvariantCulture
                    )
            );

    [GeneratedRegex("\"[^\"]*\"|[^,]+")]
    private static partial Regex Cell();

    [GeneratedRegex(@"[\d.]+")]
    private static partial Regex Number();

    [GeneratedRegex(@"#.*\n")]
    private static partial Regex Comment();

    [GeneratedRegex(@" \+ setup_cost\[i, j\] \* runs\[i, j\]|  (var runs|subject to setup)[^;]*;\n")]
    private static partial Regex SetUps();
}
