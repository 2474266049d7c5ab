using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Formats.Mps;

/// <summary>Reads free or fixed MPS. Whatever it does not understand is an error, never skipped.</summary>
internal sealed class MpsParser(SourceText source)
{
    private static readonly string[] Sections =
        ["NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"];

    private readonly Dictionary<string, MpsRow> rowsByName = [];
    private readonly Dictionary<string, MpsColumn> columnsByName = [];
    private readonly Dictionary<string, string> setOfSection = [];
    private readonly List<MpsRow> rows = [];
    private readonly List<MpsColumn> columns = [];
    private readonly List<string> sectionsSeen = [];
    private string section = "";
    private string? title;
    private Sense? sense;
    private Word? objectiveName;
    private bool betweenIntegerMarkers;
    private bool lastWasIndented;

    /// <summary>Tries free format, then fixed. When both fail, the reading that got further is the one that was meant.</summary>
    public static MpsProblem Parse(SourceText source)
    {
        try
        {
            return new MpsParser(source).Parse(byPosition: false);
        }
        catch (InputException free)
        {
            try
            {
                return new MpsParser(source).Parse(byPosition: true);
            }
            catch (InputException positional) when (positional.Location?.Line <= free.Location?.Line)
            {
                throw new InputException(free.Problem, free.Remedy, free.Location);
            }
        }
    }

    private MpsProblem Parse(bool byPosition)
    {
        foreach (var line in MpsLines.Of(source, byPosition))
        {
            if (section == "ENDATA")
            {
                throw line[0].Error("There is more after ENDATA.", "Remove it, or start its lines with * to make it a comment.");
            }

            if (!StartsSection(line))
            {
                ReadEntry(line);
            }
        }

        if (section != "ENDATA" || columns.Count == 0)
        {
            throw new InputException(
                section == "ENDATA" ? "The file has no columns." : "The file ends before ENDATA.",
                "Check that it is a whole MPS file.",
                source.Locate(source.Text.AsSpan().TrimEnd().Length));
        }

        var objective = objectiveName is null ? rows.Find(row => row.IsFree) : RowOf(objectiveName);
        return objective is { IsFree: false }
            ? throw objectiveName!.Error($"{objectiveName.Quoted} is not an N row.", "Name an N row as the objective.")
            : new(
                title,
                [.. columns.Select(column => column.ToVariable())],
                [.. rows.Where(row => !row.IsFree).Select(row => row.ToRow())],
                objective?.ToObjective(sense ?? Sense.Minimize) ?? CrispObjective.None);
    }

    private bool StartsSection(List<Word> line)
    {
        var atMargin = line[0].Start == 0 || source.Text[line[0].Start - 1] == '\n';
        var followsIndentedEntry = lastWasIndented;
        lastWasIndented = !atMargin;
        if (line.Count > 1 && !atMargin && section != "")
        {
            return false;
        }

        var keyword = line[0].Text.ToUpperInvariant();
        var takesArgument = keyword is "NAME" or "OBJSENSE" or "OBJNAME" && (line.Count <= 2 || section == "");
        if (!Sections.Contains(keyword) || (line.Count > 1 && !takesArgument))
        {
            // Some writers of free format do not indent their entries.
            var isEntry = section is "OBJSENSE" or "OBJNAME"
                ? line.Count == 1
                : section is not ("" or "NAME") && (!atMargin || (line.Count > 1 && !followsIndentedEntry));
            return isEntry ? false : throw line[0].Error(
                $"{line[0].Quoted} is not a section of a linear MPS file.", $"The sections are {string.Join(", ", Sections)}.");
        }

        if (sectionsSeen.Contains(keyword))
        {
            throw line[0].Error($"This is a second {keyword} section.", "Join it to the first.");
        }

        sectionsSeen.Add(section = keyword);
        if (keyword == "NAME")
        {
            var name = string.Join(' ', line.Skip(1).Select(word => word.Text).Where(word => word != "FREE"));
            title = name is "" or "BLANK" ? null : name;
        }
        else if (line.Count > 1)
        {
            ReadEntry(line[1..]);
        }

        return true;
    }

    private void ReadEntry(List<Word> line)
    {
        switch (section)
        {
            case "OBJSENSE":
                sense = sense is null ? AuxFile.SenseOf(line[0]) : throw Malformed(line, "one word, MIN or MAX");
                break;
            case "OBJNAME":
                objectiveName = objectiveName is null ? line[0] : throw Malformed(line, "one row name");
                break;
            case "ROWS":
                ReadRow(line);
                break;
            case "COLUMNS" when line is [_, { Text: "'MARKER'" or "MARKER" }, var marker]
                && !rowsByName.ContainsKey(line[1].Text):
                betweenIntegerMarkers = marker.Text.Trim('\'') == (betweenIntegerMarkers ? "INTEND" : "INTORG")
                    ? !betweenIntegerMarkers
                    : throw marker.Error($"The marker {marker.Text} is out of place.", "Pair each 'INTORG' with an 'INTEND'.");
                break;
            case "COLUMNS":
                ReadColumn(line);
                break;
            case "BOUNDS":
                ReadBound(line);
                break;
            default:
                ReadSides(line);
                break;
        }
    }

    private void ReadRow(List<Word> line)
    {
        if (line is not [var type, var name])
        {
            throw Malformed(line, "a type and a name");
        }

        var row = type.Text.ToUpperInvariant() is [('N' or 'L' or 'G' or 'E') and var letter]
            ? new MpsRow(name.Text, letter)
            : throw type.Error($"{type.Quoted} is not a type of row.", "Use N, L, G or E.");
        rows.Add(
            rowsByName.TryAdd(name.Text, row) ? row : throw name.Error($"There is already a row {name.Quoted}.", "Rename one."));
    }

    private void ReadColumn(List<Word> line)
    {
        if (line.Count is not (3 or 5))
        {
            throw Malformed(line, "a column, then one or two pairs of a row and a number");
        }

        if (columns.Count == 0 || columns[^1].Name != line[0].Text)
        {
            var column = new MpsColumn(line[0].Text, columns.Count, betweenIntegerMarkers);
            columns.Add(columnsByName.TryAdd(column.Name, column) ? column : throw line[0].Error(
                $"Column {line[0].Quoted} appears again after other columns.", "Keep the entries of a column together."));
        }

        for (var field = 1; field < line.Count; field += 2)
        {
            RowOf(line[field]).Add(columns[^1], line[field + 1]);
        }
    }

    // The set's name may be left out, which shows in the number of fields.
    private void ReadSides(List<Word> line)
    {
        if (line.Count is < 2 or > 5)
        {
            throw Malformed(line, "a set name, then one or two pairs of a row and a number");
        }

        CheckSet(line.Count % 2 == 1 ? line[0] : null);
        for (var field = line.Count % 2; field < line.Count; field += 2)
        {
            var row = RowOf(line[field]);
            Action<Word> set = section == "RHS" ? row.SetRightSide : row.SetRange;
            set(line[field + 1]);
        }
    }

    private void ReadBound(List<Word> line)
    {
        // Some writers put a value after a type that needs none.
        var takesValue = MpsColumn.TakesValue(line[0]);
        var hasValue = takesValue || line.Count == 4;
        var names = line.Count - (hasValue ? 2 : 1);
        if (names is not (1 or 2))
        {
            throw Malformed(line, "a type, a set name, a column and a number");
        }

        var value = hasValue ? line[^1].Limit() : 0;
        CheckSet(names == 2 ? line[1] : null);
        var column = columnsByName.GetValueOrDefault(line[names].Text)
            ?? throw line[names].Error($"There is no column {line[names].Quoted}.", "Correct the name, or add it to COLUMNS.");
        column.Bound(line[0], value);
    }

    private void CheckSet(Word? set)
    {
        if (set is not null && !setOfSection.TryAdd(section, set.Text) && setOfSection[section] != set.Text)
        {
            throw set.Error($"{section} has a second set, {set.Quoted}, beside '{setOfSection[section]}'.", "Keep one set.");
        }
    }

    private MpsRow RowOf(Word name) =>
        rowsByName.GetValueOrDefault(name.Text)
            ?? throw name.Error($"There is no row {name.Quoted}.", "Correct the name, or add it to ROWS.");

    private InputException Malformed(List<Word> line, string expected) =>
        line[0].Error($"This line does not fit the {section} section.", $"Write {expected}.");
}
