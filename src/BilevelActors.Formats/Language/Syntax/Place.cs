using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Language.Syntax;

/// <summary>A point in a model's text, cheap to keep until a message needs it.</summary>
internal readonly record struct Place(LineIndex Lines, int Offset)
{
    public SourceLocation Location => Lines.Locate(Offset);

    public InputException Error(string problem, string remedy) => new(problem, remedy, Location);
}

/// <summary>Locates many offsets in one text, each without a scan.</summary>
internal sealed class LineIndex
{
    private readonly SourceText source;
    private readonly List<int> starts = [0];
    private readonly string?[] lines;

    public LineIndex(SourceText source)
    {
        this.source = source;
        for (var end = source.Text.IndexOf('\n'); end >= 0; end = source.Text.IndexOf('\n', end + 1))
        {
            starts.Add(end + 1);
        }

        lines = new string?[starts.Count];
    }

    public SourceLocation Locate(int offset)
    {
        var found = starts.BinarySearch(offset);
        var line = found >= 0 ? found : ~found - 1;
        var end = line + 1 < starts.Count ? starts[line + 1] - 1 : source.Text.Length;
        return new(source.Name, line + 1, offset - starts[line] + 1, lines[line] ??= source.Text[starts[line]..end]);
    }
}
