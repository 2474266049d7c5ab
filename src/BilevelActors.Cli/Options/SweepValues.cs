using System.Globalization;
using BilevelActors.Modeling;

namespace BilevelActors.Cli.Options;

/// <summary>The values of <c>--vary</c>: a list with commas, in which an item may be a range <c>FROM:TO:STEP</c>.</summary>
internal static class SweepValues
{
    public static SweepAxis Parse(string parameter, string text) =>
        new(parameter, [.. ItemsOf(text).SelectMany(item => item.Contains(':') ? RangeOf(item) : [item])]);

    /// <summary>A comma inside brackets belongs to a value such as <c>tri(1, 2, 4)</c>.</summary>
    private static IEnumerable<string> ItemsOf(string text)
    {
        var (start, depth) = (0, 0);
        for (var at = 0; at <= text.Length; at++)
        {
            if (at == text.Length || (text[at] == ',' && depth == 0))
            {
                yield return text[start..at].Trim();
                start = at + 1;
            }
            else
            {
                depth += text[at] switch { '(' => 1, ')' => -1, _ => 0 };
            }
        }
    }

    /// <summary>Decimal arithmetic makes the fourth step from 0 by 0.1 exactly 0.3.</summary>
    private static IEnumerable<string> RangeOf(string item)
    {
        var parts = Array.ConvertAll(item.Split(':'), part =>
            decimal.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && Math.Abs(number) < 1e20m
                ? number
                : (decimal?)null);
        if (parts is not [{ } from, { } to, { } step and not 0] || Math.Sign(to - from) == -Math.Sign(step))
        {
            throw new InputException(
                $"'{item}' is not a range.", "Write FROM:TO:STEP with a step that leads there, such as 0.5:1:0.1.");
        }

        return Math.Abs(to - from) >= Math.Abs(step) * SweepGrid.MostPoints
            ? throw new InputException($"The range '{item}' has more than {SweepGrid.MostPoints} values.", "Take a longer step.")
            : Enumerable.Range(0, (int)((to - from) / step) + 1)
                .Select(
                    count => (from + (count * step)).ToString("0.############################", CultureInfo.InvariantCulture));
    }
}
