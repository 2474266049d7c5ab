using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Mps;

/// <summary>What an AUX file says, in any of its forms, with its counts checked but its names not yet looked up.</summary>
internal sealed class AuxFile
{
    private readonly SourceText source;
    private Word? columnCount;
    private Word? rowCount;
    private Word? sense;
    private int at;

    public AuxFile(SourceText source)
    {
        this.source = source;
        while (Next() is { } keyword)
        {
            Read(keyword);
        }

        ColumnCount = columnCount ?? throw Missing("columns", "N or @NUMVARS");
        RowCount = rowCount ?? throw Missing("rows", "M or @NUMCONSTRS");
        CheckCount(ColumnCount, Columns.Count, "follower columns");
        CheckCount(ColumnCount, Costs.Count, "follower costs");
        CheckCount(RowCount, Rows.Count, "follower rows");
        if (Budget is not null)
        {
            CheckCount(ColumnCount, InterdictionCosts.Count, "interdiction costs (IC)");
        }
        else if (InterdictionCosts is [var first, ..])
        {
            throw first.Error("There are interdiction costs but no budget.", "Add a line IB with the budget.");
        }
    }

    public Word ColumnCount { get; }

    public Word RowCount { get; }

    public List<Word> Columns { get; } = [];

    public List<Word> Rows { get; } = [];

    /// <summary>The follower's objective, in the order of <see cref="Columns"/>.</summary>
    public List<Word> Costs { get; } = [];

    public Sense Sense => sense is null ? Sense.Minimize : SenseOf(sense);

    /// <summary>Whether columns and rows are listed in blocks, where even a number is a name.</summary>
    public bool ListsNames { get; private set; }

    public List<Word> InterdictionCosts { get; } = [];

    /// <summary>The leader's budget, in the interdiction form only.</summary>
    public Word? Budget { get; private set; }

    public static Sense SenseOf(Word word) => word.Text.ToUpperInvariant() switch
    {
        "MIN" or "MINIMIZE" or "MINIMISE" or "1" or "+1" or "1." or "1.0" => Sense.Minimize,
        "MAX" or "MAXIMIZE" or "MAXIMISE" or "-1" or "\u22121" or "-1." or "-1.0" => Sense.Maximize,
        _ => throw word.Error($"{word.Quoted} is not the sense of an objective.", "Write MIN or MAX, or after OS, 1 or -1."),
    };

    private void Read(Word keyword)
    {
        switch (keyword.Text.ToUpperInvariant())
        {
            case ['#' or '*', ..]:
                SkipLine();
                break;
            case "N" or "@NUMVARS":
                columnCount = Once(columnCount, keyword);
                break;
            case "M" or "@NUMCONSTRS" or "@NUMCONSTR":
                rowCount = Once(rowCount, keyword);
                break;
            case "OS" or "@OBJSENSE":
                sense = Once(sense, keyword);
                break;
            case "IB":
                Budget = Once(Budget, keyword);
                break;
            case "LC":
                Columns.Add(ValueOf(keyword));
                break;
            case "LR":
                Rows.Add(ValueOf(keyword));
                break;
            case "LO":
                Costs.Add(ValueOf(keyword));
                break;
            case "IC":
                InterdictionCosts.Add(ValueOf(keyword));
                break;
            case "@VARSBEGIN":
                ReadBlock(keyword, Columns, Costs, "@VARSEND");
                break;
            case "@CONSTRSBEGIN" or "@CONSTRBEGIN":
                ReadBlock(keyword, Rows, null, "@CONSTRSEND", "@CONSTREND");
                break;
            case "@NAME" or "@MPS":
                SkipLabel();
                break;
            default:
                throw keyword.Error(
                    $"{keyword.Quoted} is not a keyword of an AUX file.",
                    "Use N, M, LC, LR, LO, OS, IC and IB, "
                        + "or @NUMVARS, @NUMCONSTRS, @VARSBEGIN, @CONSTRSBEGIN, @OBJSENSE, @NAME and @MPS.");
        }
    }

    private void ReadBlock(Word begin, List<Word> names, List<Word>? values, params string[] ends)
    {
        ListsNames = true;
        while (true)
        {
            var name = Next() ?? throw begin.Error($"{begin.Text} is never closed.", $"End the list with {ends[0]}.");
            if (ends.Contains(name.Text.ToUpperInvariant()))
            {
                return;
            }

            names.Add(name);
            if (values is not null)
            {
                values.Add(ValueOf(name));
                values[^1].Number();
            }
        }
    }

    // A label is the rest of a line, may hold spaces, and may be left out.
    private void SkipLabel()
    {
        var before = at;
        if (Next() is { Text: not ['@', ..] })
        {
            SkipLine();
        }
        else
        {
            at = before;
        }
    }

    private void SkipLine() => at = source.Text.IndexOf('\n', at) is >= 0 and var end ? end : source.Text.Length;

    private Word? Next()
    {
        if (Word.Split(source, at, source.Text.Length, most: 1) is not [var word])
        {
            return null;
        }

        for (at = word.Start; at < source.Text.Length && !char.IsWhiteSpace(source.Text[at]);)
        {
            at++;
        }

        return word;
    }

    private Word ValueOf(Word keyword) =>
        Next() ?? throw keyword.Error($"The file ends before the value of {keyword.Quoted}.", "Check that it is the whole file.");

    private Word Once(Word? earlier, Word keyword) =>
        earlier is null ? ValueOf(keyword) : throw keyword.Error($"{keyword.Text} is given a second time.", "Remove one.");

    private InputException Missing(string what, string keywords) =>
        new($"The file does not say how many {what} the follower has.", $"Add {keywords} with the count.", source.Locate(0));

    private static void CheckCount(Word declared, int listed, string what)
    {
        if (!declared.IsWhole(out var count) || count != listed)
        {
            throw declared.Error(
                $"The count is {declared.Quoted}, but the file lists {listed} {what}.", "Correct the count or the list.");
        }
    }
}
