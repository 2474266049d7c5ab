using BilevelActors.Formats.Language.Data;
using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Language.Evaluation;

/// <summary>Explains why a name has nothing under a key, pointing at any table row that brought the key in.</summary>
internal static class MissingKey
{
    public static InputException Error(Members members, Symbol symbol, int[] key, Node[] indices, Place place)
    {
        var name = members.NameOf(symbol.Name, key);
        var file = symbol.Keys.Table?.File;
        var stranger = Enumerable.Range(0, key.Length)
            .FirstOrDefault(position => symbol.Keys.MembersAt(position).Find(key.AsSpan(position, 1)) == TupleSet.Absent, -1);
        var missing = Names.Quote(string.Join(", ", (stranger < 0 ? key : [key[stranger]]).Select(members.TextOf)));
        var lack = file is null ? $"'{symbol.Name}' is not declared for {missing}" : $"'{file}' has no row for {missing}";
        var remedy = file is null
            ? "Check the order of the indices, and leave out what does not exist with 'where' or by running over a table's rows."
            : $"Add that row to '{file}', or run only over the rows of '{symbol.Keys.Table?.Statement.Name}'.";
        if (stranger >= 0 && members.NumberOf(key[stranger]) is null
            && Spelling.Nearest(members.TextOf(key[stranger]), members.TextsOf(symbol.Keys.MembersAt(stranger))) is { } nearest)
        {
            remedy = $"Did you mean '{nearest}'? If not: {char.ToLowerInvariant(remedy[0])}{remedy[1..]}";
        }

        return indices[Math.Max(stranger, 0)] is MemberNode { Slot: { Loop: { Set.Table: { } table } loop } slot }
            ? new($"{lack}, but {place.Location} needs {name}.", remedy, table.LocateKey(loop.Row, slot.Position))
            : place.Error($"There is no {name}: {lack}.", remedy);
    }
}
