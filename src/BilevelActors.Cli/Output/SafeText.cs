using System.Globalization;
using System.Runtime.CompilerServices;
using Spectre.Console;

namespace BilevelActors.Cli.Output;

/// <summary>Keeps users' text from steering the terminal.</summary>
internal static class SafeText
{
    /// <summary>The text on one line, with control characters and direction overrides spelled out as <c>\u001B</c>.</summary>
    public static string Of(string text) => IsPlain(text) ? text : string.Concat(text.Select(character => character switch
    {
        '\t' or '\n' => " ",
        < ' ' or (>= '\u007F' and <= '\u009F') or (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') =>
            "\\u" + ((int)character).ToString("X4", CultureInfo.InvariantCulture),
        _ => character.ToString(),
    }));

    /// <summary>How many columns of a screen the text takes once it is safe. East Asian characters take two.</summary>
    public static int Width(string text) => IsPlain(text) ? text.Length : Measured(Of(text));

    private static bool IsPlain(string text) => text.All(character => character is >= ' ' and <= '~');

    // Not inlined, so that plain text never loads the library.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Measured(string text) => text.GetCellWidth();
}
