using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Language.Data;

/// <summary>
/// Holds tables that share the name of a key column against each other. Without this, the rows under a mistyped key would be
/// left out of every sum that selects them, and the plan would be wrong without a word.
/// </summary>
/// <param name="members">The codes of all members.</param>
/// <param name="tables">Every table of the model.</param>
/// <param name="usedAsSets">The names that some domain runs over.</param>
/// <param name="writtenSets">The sets that the model spells out, whose members need no table.</param>
internal sealed class KeyAgreement(
    Members members, List<TableData> tables, HashSet<string> usedAsSets, List<TupleSet> writtenSets)
{
    public void Check(List<ModelWarning> warnings)
    {
        var lists = new Dictionary<string, List<TableData>>(StringComparer.Ordinal);
        foreach (var table in tables.FindAll(IsList))
        {
            var heading = Names.Fold(table.Statement.Keys[0]);
            lists.TryAdd(heading, []);
            lists[heading].Add(table);
        }

        foreach (var table in tables.FindAll(table => !IsList(table)))
        {
            for (var position = 0; position < table.Keys.Arity; position++)
            {
                if (lists.TryGetValue(Names.Fold(table.Statement.Keys[position]), out var listed))
                {
                    RequireListed(table, position, listed);
                    WarnOfUnused(table, position, listed[0], warnings);
                }
            }
        }
    }

    /// <summary>Whether a table says which members there are: it has one key, and the model runs over it.</summary>
    private bool IsList(TableData table) => table.Keys.Arity == 1 && usedAsSets.Contains(table.Statement.Name);

    private void RequireListed(TableData table, int position, List<TableData> lists)
    {
        for (var row = 0; row < table.Keys.Count; row++)
        {
            if (lists[0].Keys.Find(table.Keys[row].Slice(position, 1)) == TupleSet.Absent)
            {
                RequireElsewhere(table, row, position, lists);
            }
        }
    }

    private void RequireElsewhere(TableData table, int row, int position, List<TableData> lists)
    {
        var member = table.Keys[row][position];
        if (!lists.Exists(list => Has(list.Keys)) && !writtenSets.Exists(set => set.Arity == 1 && Has(set)))
        {
            var text = members.TextOf(member);
            throw new InputException(
                $"The {table.Statement.Keys[position]} {Names.Quote(text)} is in '{table.File}' but not in '{lists[0].File}'.",
                Spelling.Suggest(text, members.TextsOf(lists[0].Keys), "Add it there, or remove its rows here."),
                table.LocateKey(row, position));
        }

        bool Has(TupleSet set) => set.Find([member]) != TupleSet.Absent;
    }

    // Where a value is looked up, its absence is an error then. A table that is only run over may be sparse on purpose.
    private void WarnOfUnused(TableData table, int position, TableData list, List<ModelWarning> warnings)
    {
        var present = table.Keys.MembersAt(position);
        for (var row = 0; row < list.Keys.Count && usedAsSets.Contains(table.Statement.Name); row++)
        {
            if (present.Find(list.Keys[row]) == TupleSet.Absent)
            {
                warnings.Add(new(
                    $"The {list.Statement.Keys[0]} {Names.Quote(members.TextOf(list.Keys[row][0]))} "
                    + $"has no row in '{table.File}', so sums over that table leave it out.",
                    list.LocateKey(row, 0)));
                return;
            }
        }
    }
}
