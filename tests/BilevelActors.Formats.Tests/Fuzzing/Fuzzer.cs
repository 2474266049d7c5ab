using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Tests.Fuzzing;

/// <summary>
/// Feeds a parser seeded mutations of good inputs. Each must be accepted or refused with a located error: anything else, or a
/// hang, fails with the input. BILEVEL_FUZZ_RUNS and BILEVEL_FUZZ_SEED give longer and other runs.
/// </summary>
internal sealed partial class Fuzzer
{
    private const int UsualRuns = 1500;

    private static readonly TimeSpan Hang = TimeSpan.FromMinutes(1);

    private static readonly string[] Awkward =
    [
        "0", "-1", "1", "2", "0.5", "-0", "1e19", "1e308", "-1e308", "1e-320", "1e999", "2147483647", "-2147483648",
        "99999999999999999999", "1,234", "NaN", "inf", "null", "true",
        "\"", "\"\"", "'", "(", ")", "[", "]", "{", "}", ",", ";", ":", ".", "..", "-", "*", "/", "=", "#", "&a", "*a", "!", "%",
        "\n", "\r", "\t", " ", "\0", "\\", "\\ud800", "é", "e\u0301", "\u2212", "\u202E", "\uFEFF", "\uFFFE", "😀",
        "tri(1, 2, 3)", "normal(1, 2)", "interval(1, 2)", "tri(1, uniform(1, 2), 3)", "curved(-1, 0, 1, 9, 0.1)",
    ];

    private readonly Random random;
    private readonly byte[][] samples;
    private readonly string[][] pieces;

    private Fuzzer(int seed, byte[][] samples)
    {
        (random, this.samples) = (new(seed), samples);
        pieces = [.. samples.Select(Encoding.Latin1.GetString)
            .Select(text => Piece().Matches(text).Select(match => match.Value).ToArray())];
    }

    public static Task RunAsync(IEnumerable<string> samples, Action<byte[]> parse, bool hasPlaces = true) =>
        RunAsync(samples.Select(Encoding.UTF8.GetBytes), parse, hasPlaces);

    /// <param name="samples">Inputs that the parser accepts.</param>
    /// <param name="parse">The parser.</param>
    /// <param name="hasPlaces">Whether its errors must have a location.</param>
    public static async Task RunAsync(IEnumerable<byte[]> samples, Action<byte[]> parse, bool hasPlaces = true)
    {
        var (runs, seed) = (Setting("BILEVEL_FUZZ_RUNS", UsualRuns), Setting("BILEVEL_FUZZ_SEED", 1));
        var fuzzer = new Fuzzer(seed, [.. samples]);
        Array.ForEach(fuzzer.samples, parse);
        var (run, accepted) = (0, 0);
        byte[] input = [];
        var work = Task.Factory.StartNew(
            () =>
            {
                for (; run < runs; run++)
                {
                    accepted += Accepts(parse, input = fuzzer.Next(), hasPlaces) ? 1 : 0;
                }
            },
            TestContext.Current.CancellationToken,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);

        for (var seen = -1; !work.IsCompleted && seen != run;)
        {
            seen = run;
            await Task.WhenAny(work, Task.Delay(Hang, TestContext.Current.CancellationToken));
        }

        if (!work.IsCompletedSuccessfully)
        {
            var fault = work.Exception?.InnerException?.ToString() ?? "it hangs";
            Assert.Fail($"Seed {seed}, run {run}: {fault}\n{Encoding.UTF8.GetString(input)}");
        }

        // Mutations that are all refused, or all harmless, would test little.
        Assert.InRange(accepted, runs / 200, runs - (runs / 200));
    }

    private static bool Accepts(Action<byte[]> parse, byte[] input, bool hasPlaces)
    {
        try
        {
            parse(input);
            return true;
        }
        catch (InputException error) when (error.Remedy.Length > 0 && (error.Location is not null || !hasPlaces))
        {
            return false;
        }
    }

    private static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { } value ? int.Parse(value, CultureInfo.InvariantCulture) : usual;

    [GeneratedRegex(@"[A-Za-z_]\w*|\d+(\.\d+)?|[ ]+|.", RegexOptions.Singleline)]
    private static partial Regex Piece();

    private byte[] Next()
    {
        var original = Any(pieces);
        var text = original.ToList();
        for (var edits = random.Next(2) == 0 ? 1 : random.Next(1, 6); edits > 0 && text.Count > 0; edits--)
        {
            var at = random.Next(text.Count);
            var span = Math.Min(random.Next(1, 12), text.Count - at);
            var awkward = Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(Any(Awkward)));
            switch (random.Next(12))
            {
                case 0: text.RemoveAt(at); break;
                case 1: text.RemoveRange(at, random.Next(8) == 0 ? text.Count - at : span); break;
                case 2: text.InsertRange(random.Next(text.Count), text.GetRange(at, span)); break;
                case 3: text.InsertRange(at, Any(pieces).Skip(random.Next(original.Length)).Take(span)); break;
                case 4: text.Insert(at, awkward); break;
                case 5: text[at] = $"{(char)random.Next(256)}"; break;
                case 6: text.InsertRange(at, Enumerable.Repeat(text[at], random.Next(300))); break;

                // A word for a word and anything for a number get past the grammar, to the checks behind it.
                case 7 or 8: Replace(text, at, char.IsAsciiLetter, AnyWord(original)); break;
                default: Replace(text, at, char.IsAsciiDigit, awkward); break;
            }
        }

        return Encoding.Latin1.GetBytes(string.Concat(text));
    }

    private static void Replace(List<string> text, int from, Func<char, bool> startsWith, string replacement) =>
        text[text.FindIndex(from, piece => startsWith(piece[0])) is >= 0 and var found ? found : from] = replacement;

    private string AnyWord(string[] text) => Any([.. text.Where(piece => char.IsAsciiLetter(piece[0])), "x"]);

    private T Any<T>(T[] items) => items[random.Next(items.Length)];
}
