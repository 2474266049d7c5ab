using BilevelActors.Modeling;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace BilevelActors.Formats.Scripts;

/// <summary>
/// Reads one YAML document into nodes. Tags are never acted on, and what aliases repeat counts towards the limits.
/// </summary>
internal sealed class YamlTree
{
    public const int MostCharacters = 16 << 20;
    public const int MostNodes = 1_000_000;
    public const int MostLevels = 16;

    /// <summary>Places travel with their moves, so a script on one long line must not be copied for each of them.</summary>
    private const int LongestQuotedLine = 500;

    private const string Brackets =
        """Check the indentation, and inside { } or [ ] quote names that hold brackets, as in "profit[Kai Quan]".""";

    private readonly Dictionary<AnchorName, (ScriptNode ScriptNode, int Size)> anchors = [];
    private readonly string file;
    private readonly string[] lines;
    private readonly int firstLine;
    private readonly Parser parser;
    private int nodes;

    private YamlTree(string file, string text, int firstLine, string quoted) =>
        (this.file, lines, this.firstLine, parser) = (file, quoted.Split('\n'), firstLine, new Parser(new StringReader(text)));

    /// <param name="file">The name for error messages.</param>
    /// <param name="text">The YAML.</param>
    /// <param name="firstLine">The number of its first line.</param>
    /// <param name="quoted">What errors quote, when the YAML is only a part of what was written.</param>
    /// <exception cref="InputException">The text is not YAML, or is beyond the limits.</exception>
    public static ScriptNode Read(string file, string text, int firstLine = 1, string? quoted = null)
    {
        if (text.Length > MostCharacters)
        {
            throw new InputException(
                "The script is longer than 16 million characters.", "Address families such as plant[*] at once.", new(file));
        }

        var tree = new YamlTree(file, text, firstLine, quoted ?? text);
        try
        {
            return tree.Document();
        }
        catch (YamlException error)
        {
            // For a tab, the scanner points at the value before it.
            var tabbed = Array.FindIndex(
                tree.lines, line => line.TrimStart(' ').StartsWith('\t') && !string.IsNullOrWhiteSpace(line));
            var (remedy, mark) = tabbed >= 0 && error.Message.Contains(" tab", StringComparison.Ordinal)
                ? ("Indent with spaces, not tabs.", new Mark(0, tabbed + 1, 1))
                : (Brackets, error.Start);
            throw new InputException($"This is not valid YAML: {error.Message.TrimEnd('.')}.", remedy, tree.PlaceOf(mark));
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or IndexOutOfRangeException)
        {
            // The scanner reports some unfinished constructs this way.
            throw new InputException("This is not valid YAML.", Brackets, tree.PlaceOf(tree.parser.Current?.End ?? Mark.Empty));
        }
    }

    private ScriptNode Document()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
        {
            return new(new SourceLocation(file));
        }

        var root = Value(level: 0);
        parser.Consume<DocumentEnd>();
        return parser.TryConsume<DocumentStart>(out var second) && !Value(level: 0).IsNull
            ? throw new InputException("A second YAML document starts here.", "Put all rounds in one.", PlaceOf(second.Start))
            : root;
    }

    private ScriptNode Value(int level)
    {
        var start = parser.Consume<ParsingEvent>();
        var node = new ScriptNode(PlaceOf(start.Start));
        var before = nodes;
        if (start is AnchorAlias alias)
        {
            var (repeated, size) = anchors.TryGetValue(alias.Value, out var anchored)
                ? anchored
                : throw node.Fault(
                    $"No earlier value is marked &{alias.Value}.", "Mark one, or put a name that starts with * in quotes.");
            Count(size, level, node);
            return repeated;
        }

        Count(1, level, node);
        node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => node,
            Scalar scalar => node with { Text = scalar.Value },
            SequenceStart => node with { Items = Until<SequenceEnd>(level + 1) },
            _ => node with { Entries = Merged([.. Until<MappingEnd>(level + 1).Chunk(2).Select(pair => (pair[0], pair[1]))]) },
        };
        if (start is NodeEvent { Anchor: { IsEmpty: false } anchor })
        {
            anchors[anchor] = (node, nodes - before);
        }

        return node;
    }

    private List<ScriptNode> Until<TEnd>(int level)
        where TEnd : ParsingEvent
    {
        var values = new List<ScriptNode>();
        while (!parser.TryConsume<TEnd>(out _))
        {
            values.Add(Value(level));
        }

        return values;
    }

    /// <summary>YAML's merge key: the entries of other mappings, unless this one has its own.</summary>
    private static List<(ScriptNode Key, ScriptNode Value)> Merged(List<(ScriptNode Key, ScriptNode Value)> entries)
    {
        var merged = entries
            .FindAll(entry => entry.Key.Text == "<<")
            .SelectMany(entry => entry.Value.Items ?? [entry.Value])
            .ToList();
        entries.RemoveAll(entry => entry.Key.Text == "<<");
        var names = merged.Count == 0 ? [] : entries.Select(entry => entry.Key.Text).ToHashSet();
        foreach (var source in merged)
        {
            var others = source.Entries ?? throw source.Unexpected("a mapping to merge", "Write <<: *name.");
            entries.AddRange(others.Where(entry => names.Add(entry.Key.Text)));
        }

        return entries;
    }

    private void Count(int size, int level, ScriptNode node)
    {
        if (level > MostLevels)
        {
            throw node.Fault(
                $"The script is nested more than {MostLevels} levels deep.", "Close the brackets that were left open.");
        }

        if ((nodes += size) > MostNodes)
        {
            throw node.Fault("The script has more than a million values, counting what its aliases repeat.", "Shorten it.");
        }
    }

    private SourceLocation PlaceOf(Mark mark)
    {
        var line = (int)Math.Clamp(mark.Line, 1, lines.Length);
        return new(
            file, firstLine + line - 1, (int)mark.Column, lines[line - 1].Length <= LongestQuotedLine ? lines[line - 1] : null);
    }
}
