using BilevelActors.Formats.Language.Data;
using BilevelActors.Formats.Language.Evaluation;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Models;

namespace BilevelActors.Formats.Language.Expansion;

/// <summary>
/// Warns of members that can match nothing. A mistyped member in a condition, or in a row that a tuple selects from, only makes
/// a sum shorter: no look-up fails to show it.
/// </summary>
internal sealed class StrayMembers(Members members)
{
    private readonly List<TupleSet> sets = [];
    private readonly List<Node> texts = [];
    private readonly HashSet<SelectedColumn> columns = [];

    public void NoteSet(TupleSet set) => sets.Add(set);

    /// <summary>A member in quotes that a condition or a tuple selects by.</summary>
    public void NoteText(Node text) => texts.Add(text);

    /// <summary>
    /// A selection of rows. It matters when they are a table's, selected by an index that runs over single members.
    /// </summary>
    public void NoteSelection(SetSource rows, int position, Node selector)
    {
        if (rows.Fixed?.Table is { } table && selector is MemberNode { Slot.Loop.Source.Fixed: { Arity: 1 } list })
        {
            columns.Add(new(table, position, list));
        }
    }

    public IEnumerable<ModelWarning> Warnings() => TextWarnings().Concat(RowWarnings()).Take(ModelReview.MostShown).Distinct();

    private IEnumerable<ModelWarning> TextWarnings()
    {
        var known = texts.Count == 0 ? null : MembersOf(sets);
        foreach (var text in texts)
        {
            if (known?.Find([text.Member()]) == TupleSet.Absent)
            {
                var typed = members.TextOf(text.Member());
                var remedy = Spelling.Suggest(typed, members.TextsOf(known), "Check its spelling.");
                yield return new($"No set has the member {Names.Quote(typed)}. {remedy}", text.Place.Location);
            }
        }
    }

    private IEnumerable<ModelWarning> RowWarnings()
    {
        TupleSet? listed = null;
        foreach (var (table, position, list) in columns)
        {
            var row = 0;
            while (row < table.Keys.Count && (Has(list) || Has(listed ??= MembersOf(sets.FindAll(set => set.Arity == 1)))))
            {
                row++;
            }

            if (row < table.Keys.Count)
            {
                var typed = members.TextOf(table.Keys[row][position]);
                yield return new(
                    $"The {table.Statement.Keys[position]} {Names.Quote(typed)} is in no set, so sums that select by that column "
                    + $"leave out its rows. {Spelling.Suggest(typed, members.TextsOf(list), "Check that this is meant.")}",
                    table.LocateKey(row, position));
            }

            bool Has(TupleSet set) => set.Find(table.Keys[row].Slice(position, 1)) != TupleSet.Absent;
        }
    }

    private static TupleSet MembersOf(List<TupleSet> sets)
    {
        var all = new TupleSet(1);
        foreach (var set in sets)
        {
            for (var row = 0; row < set.Count; row++)
            {
                foreach (var member in set[row])
                {
                    all.TryAdd([member], out _);
                }
            }
        }

        return all;
    }

    private sealed record SelectedColumn(TableData Table, int Position, TupleSet List);
}
