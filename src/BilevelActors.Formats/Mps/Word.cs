using System.Globalization;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Mps;

/// <summary>One field of an MPS or AUX file, with its place.</summary>
internal sealed record Word(SourceText Source, int Start, string Text)
{
    /// <summary>From this size up, a bound or right side means "no limit", as it does to the solvers.</summary>
    public const double Infinite = 1e20;

    public string Quoted => Names.Quote(Text);

    /// <summary>The words between two offsets, split at white space.</summary>
    public static List<Word> Split(SourceText source, int start, int end, int most)
    {
        var (words, text) = (new List<Word>(), source.Text);
        for (var at = start; at < end && words.Count < most; at++)
        {
            var first = at;
            while (at < end && !char.IsWhiteSpace(text[at]))
            {
                at++;
            }

            if (at > first)
            {
                words.Add(At(source, first, at));
            }
        }

        return words;
    }

    public static Word At(SourceText source, int start, int end) =>
        new(source, start, Names.Clean(source.Text.AsSpan(start, end - start)));

    /// <summary>A coefficient, which must be finite.</summary>
    public double Number() => Limit() is var value && double.IsFinite(value)
        ? value
        : throw Error($"{Quoted} is too large for a coefficient.", "Use a number below 1e20 in size.");

    /// <summary>A bound or right side, which may be infinite.</summary>
    public double Limit()
    {
        if (!double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
        {
            // Fortran writes exponents with a D.
            var respelled = Text.ToUpperInvariant().Replace('\u2212', '-').Replace('D', 'E');
            respelled = respelled.EndsWith("INF", StringComparison.Ordinal) ? respelled + "INITY" : respelled;
            value = double.TryParse(respelled, NumberStyles.Float, CultureInfo.InvariantCulture, out value) ? value : double.NaN;
        }

        return double.IsNaN(value)
            ? throw Error($"{Quoted} is not a number.", "Write a number with a decimal point and no thousands separator.")
            : Math.Abs(value) >= Infinite ? value * double.PositiveInfinity : value;
    }

    public bool IsWhole(out int value) =>
        int.TryParse(Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value);

    public InputException Error(string problem, string remedy) => new(problem, remedy, Source.Locate(Start));
}
