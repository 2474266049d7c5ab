using BilevelActors.Formats.Text;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Formats.Mps;

/// <summary>Makes a model of an MPS file and the AUX file that lists the follower's part. The rest is the leader's.</summary>
internal static class MpsReader
{
    public const string Leader = "leader";
    public const string Follower = "follower";

    public static CrispModel Read(SourceText mpsText, SourceText auxText)
    {
        var problem = MpsParser.Parse(mpsText);
        var aux = new AuxFile(auxText);
        problem = aux.Budget is null ? problem : Interdiction.Expand(problem, aux, aux.Budget);
        var columns = Find(aux.Columns, [.. problem.Columns.Select(column => column.Name)], "column", aux.ListsNames);
        var rows = Find(aux.Rows, [.. problem.Rows.Select(row => row.Name)], "row", aux.ListsNames);
        if (aux.Budget is not null)
        {
            Interdiction.CheckDivision(problem, aux, columns, rows);
        }

        if (columns.Length == 0 && rows.Length > 0)
        {
            throw aux.RowCount.Error("The follower has rows but no columns.", "List its columns, or no rows for a single level.");
        }

        var (ownsColumn, ownsRow) = (Marked(columns, problem.Columns.Length), Marked(rows, problem.Rows.Length));
        CrispParty Party(string name, bool isFollower, CrispObjective objective) => new(
            name,
            [.. Enumerable.Range(0, ownsColumn.Length).Where(column => ownsColumn[column] == isFollower)],
            [.. problem.Rows.Where((_, row) => ownsRow[row] == isFollower)],
            [objective with { Name = name }]);

        var costs = aux.Costs.Select((cost, at) => new Term(columns[at], cost.Number())).Merged();
        var follower = Party(Follower, isFollower: true, new(Follower, aux.Sense, costs));
        return new(
            problem.Title,
            problem.Columns,
            Party(Leader, isFollower: false, problem.Objective),
            columns.Length == 0 ? [] : [follower]);
    }

    private static int[] Find(List<Word> listed, string[] names, string kind, bool byName)
    {
        var indexOf = byName || !listed.TrueForAll(word => word.IsWhole(out _)) ? new Dictionary<string, int>() : null;
        for (var index = 0; indexOf is not null && index < names.Length; index++)
        {
            indexOf[names[index]] = index;
        }

        var (found, isListed) = (new int[listed.Count], new bool[names.Length]);
        for (var at = 0; at < found.Length; at++)
        {
            found[at] = indexOf is null ? Numbered(listed[at], names.Length, kind) : Named(at);
            isListed[found[at]] = isListed[found[at]]
                ? throw listed[at].Error($"The {kind} {listed[at].Quoted} is listed twice.", "List it once.")
                : true;
        }

        return found;

        // In a list of indices with one slip, the slip is the fault and not the first index.
        int Named(int at)
        {
            if (indexOf.TryGetValue(listed[at].Text, out var index))
            {
                return index;
            }

            var unknown = byName
                ? listed[at]
                : listed.Find(word => !word.IsWhole(out _) && !indexOf.ContainsKey(word.Text)) ?? listed[at];
            throw unknown.Error(
                $"The MPS file has no {kind} {unknown.Quoted}{(kind == "row" ? " among its L, G and E rows" : "")}.",
                "Correct the name. A list holds either names or indices.");
        }
    }

    private static int Numbered(Word word, int count, string kind) => word.IsWhole(out var index) && index >= 0 && index < count
        ? index
        : throw word.Error(
            $"The {kind} index {word.Text} is out of range: the model has {count} {kind}s.",
            kind == "row" ? "Count rows from 0, without the objective row." : "Count columns from 0.");

    private static bool[] Marked(int[] indices, int length)
    {
        var marked = new bool[length];
        foreach (var index in indices)
        {
            marked[index] = true;
        }

        return marked;
    }
}
