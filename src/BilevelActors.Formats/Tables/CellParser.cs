using System.Globalization;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Tables;

/// <summary>Reads one cell: a number, <c>tri(1, 2, 3)</c>, <c>tri(1,5; 2; 3)</c>, <c>(1, 2, 3)</c> or <c>[1, 2]</c>.</summary>
internal readonly struct CellParser(TableColumn column, int row)
{
    private const int Longest = 1000;
    private const int Deepest = 3;
    private const int MostArguments = 5;

    private static readonly (string Name, int Arguments)[] Forms =
        [("tri", 3), ("trap", 4), ("curved", 5), ("normal", 2), ("uniform", 2), ("interval", 2)];

    private enum Between
    {
        Semicolons,
        Commas,

        /// <summary>Only a comma before a space separates, as in <c>tri(1,5, 2,5, 3)</c>.</summary>
        SpacedCommas,
    }

    public CellValue Parse(ReadOnlySpan<char> text)
    {
        if (text.Length > Longest)
        {
            throw NotANumber();
        }

        var plain = Names.IsPrintableAscii(text) ? text : string.Concat(text.ToString().Select(NumberText.Plain));
        return Parse(plain, depth: 0, betweenCommas: false);
    }

    private CellValue Parse(ReadOnlySpan<char> text, int depth, bool betweenCommas)
    {
        if (text is not [.., ')' or ']'])
        {
            return new(Number(text, betweenCommas));
        }

        var open = text.IndexOfAny('(', '[');
        if (open < 0 || (text[open] == '(') != (text[^1] == ')') || depth == Deepest)
        {
            throw NotANumber();
        }

        var name = text[..open].TrimEnd();
        var inside = text[(open + 1)..^1];
        if (name.IsEmpty && text[open] == '(' && inside.Contains(',') && NumberText.Read(inside).FitsPoint)
        {
            // Accountants write minus 1,250,500 this way.
            throw column.Error(
                row,
                "is ambiguous in brackets.",
                "Write a negative number with a minus, and a fuzzy number with its name: tri(1, 250, 500).");
        }

        var between = inside.Contains(';') ? Between.Semicolons : Between.Commas;
        Span<Range> parts = stackalloc Range[MostArguments];
        var count = Split(inside, between, parts);
        var form = FormOf(name, text[open], count);
        if (between == Between.Commas && (form is null || name.IsEmpty))
        {
            var spaced = Split(inside, Between.SpacedCommas, parts);
            if (spaced != count && FormOf(name, text[open], spaced) is { } other)
            {
                (form, between) = form is null ? (other, Between.SpacedCommas) : throw column.Error(
                    row,
                    "has commas that may be decimal marks or separators.",
                    "Separate the numbers with semicolons: (1,5; 2; 3).");
            }

            count = Split(inside, between, parts);
        }

        var arguments = new CellValue[form is null ? throw WrongForm(name, count) : count];
        for (var at = 0; at < count; at++)
        {
            arguments[at] = Parse(inside[parts[at]].Trim(), depth + 1, between == Between.Commas);
        }

        return new(0, form, arguments);
    }

    private static int Split(ReadOnlySpan<char> list, Between between, Span<Range> parts)
    {
        var (count, start, depth) = (0, 0, 0);
        for (var at = 0; at <= list.Length; at++)
        {
            var character = at < list.Length ? list[at] : default;
            depth += character switch { '(' or '[' => 1, ')' or ']' => -1, _ => 0 };
            var separates = between == Between.Semicolons
                ? character == ';'
                : character == ',' && (between == Between.Commas || list[(at + 1)..] is [' ', ..]);
            if (at == list.Length || (separates && depth == 0))
            {
                parts[Math.Min(count++, parts.Length - 1)] = start..at;
                start = at + 1;
            }
        }

        return count;
    }

    private static string? FormOf(ReadOnlySpan<char> name, char bracket, int count)
    {
        foreach (var form in Forms)
        {
            if (form.Arguments == count && name.Equals(form.Name, StringComparison.OrdinalIgnoreCase))
            {
                return form.Name;
            }
        }

        return !name.IsEmpty
            ? null
            : (bracket, count) switch { ('(', 3) => "tri", ('(', 4) => "trap", ('[', 2) => "interval", _ => null };
    }

    private double Number(ReadOnlySpan<char> text, bool betweenCommas)
    {
        var number = NumberText.Read(text);
        if (!number.FitsPoint && !number.FitsComma)
        {
            throw NotANumber();
        }

        if (number.Currency != default)
        {
            column.NoteCurrency(row, number.Currency);
        }

        var marks = column.Table.Marks;
        var value = marks.Stated switch
        {
            ',' when number.FitsComma || !betweenCommas => number.WithComma,
            not null => number.WithPoint,
            _ when !number.FitsComma || number.WithPoint == number.WithComma => number.WithPoint,
            _ when !number.FitsPoint => number.WithComma,
            _ => marks.Settle(number, column, betweenCommas) ?? throw Ambiguous(text, number),
        };
        return double.IsFinite(value) ? value : throw (double.IsNaN(value)
            ? column.Error(
                row, $"does not fit the decimal mark '{marks.Stated}' that was set.", "Correct the cell or the setting.")
            : column.Error(row, "is too large a number.", "Write a finite number."));
    }

    private InputException Ambiguous(ReadOnlySpan<char> text, NumberText number) => column.Error(
        row,
        string.Create(
            CultureInfo.InvariantCulture,
            $"is ambiguous: {text} is {number.WithPoint} with a decimal point and {number.WithComma} with a decimal comma."),
        "Name the decimal mark: --decimal point or --decimal comma, or decimal \",\" in the table statement.");

    private InputException WrongForm(ReadOnlySpan<char> name, int count)
    {
        foreach (var form in Forms)
        {
            if (name.Equals(form.Name, StringComparison.OrdinalIgnoreCase))
            {
                return column.Error(
                    row,
                    $"gives {form.Name} {count} numbers, but it takes {form.Arguments}.",
                    "Correct the list. With decimal commas, separate the numbers with semicolons: tri(1,5; 2; 3).");
            }
        }

        return name.IsEmpty && count < 3
            ? column.Error(
                row, "is ambiguous in brackets.", "Write a negative number with a minus, and an interval as interval(1, 2).")
            : NotANumber();
    }

    private InputException NotANumber() => column.Error(
        row, "is not a number.", "Write a finite number with no unit, or an uncertain one such as tri(1, 2, 3) or normal(5, 1).");
}
