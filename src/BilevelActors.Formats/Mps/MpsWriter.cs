using System.Globalization;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Formats.Mps;

/// <summary>Writes a model that <see cref="MpsExport"/> has fitted, as free MPS and AUX by name, at full precision.</summary>
internal sealed class MpsWriter
{
    private readonly CrispModel model;
    private readonly string title;
    private readonly string objectiveRow;
    private readonly string[] columns;
    private readonly List<Side> rows = [];

    public MpsWriter(CrispModel model, string name)
    {
        var (columnNames, rowNames) = (new MpsNames(), new MpsNames());
        (this.model, title) = (model, new MpsNames().For(name));
        columns = [.. model.Variables.Select(variable => columnNames.For(variable.Name))];
        objectiveRow = rowNames.For(model.Leader.Objectives[0].Name);
        foreach (var party in model.Parties)
        {
            foreach (var row in party.Rows)
            {
                // Two rows keep both limits exact, where a range would round one of them.
                (char Type, double Limit)[] sides = row.Lower == row.Upper
                    ? [('E', row.Lower)]
                    : [('G', row.Lower), ('L', row.Upper)];
                rows.AddRange(sides.Where(side => double.IsFinite(side.Limit)).Select(side =>
                    new Side(rowNames.For(row.Name), side.Type, side.Limit, row.Terms, !ReferenceEquals(party, model.Leader))));
            }
        }
    }

    public void WriteMps(TextWriter mps)
    {
        var objective = model.Leader.Objectives[0];
        mps.Write($"NAME          {title} FREE\n");
        mps.Write(objective.Sense == Sense.Maximize ? "OBJSENSE\n    MAX\n" : "");
        mps.Write($"ROWS\n N  {objectiveRow}\n");
        rows.ForEach(row => mps.Write($" {row.Type}  {row.Name}\n"));
        mps.Write("COLUMNS\n");
        WriteColumns(mps, objective);
        mps.Write("RHS\n");
        mps.Write(objective.Constant == 0 ? "" : $"    RHS  {objectiveRow}  {Text(-objective.Constant)}\n");
        rows.ForEach(row => mps.Write(row.Limit == 0 ? "" : $"    RHS  {row.Name}  {Text(row.Limit)}\n"));
        mps.Write("BOUNDS\n");
        for (var column = 0; column < columns.Length; column++)
        {
            WriteBounds(mps, columns[column], model.Variables[column]);
        }

        mps.Write("ENDATA\n");
    }

    public void WriteAux(TextWriter aux, string mpsFileName)
    {
        var follower = model.Followers.FirstOrDefault() ?? new(MpsReader.Follower, [], [], [CrispObjective.None]);
        var costs = follower.Objectives[0].Terms.ToDictionary(term => term.Variable, term => term.Coefficient);
        var ownRows = rows.FindAll(row => row.IsFollowers);
        aux.Write($"@NUMVARS\n{Text(follower.Variables.Length)}\n@NUMCONSTRS\n{Text(ownRows.Count)}\n");
        aux.Write(follower.Objectives[0].Sense == Sense.Maximize ? "@OBJSENSE\nMAX\n" : "");
        aux.Write("@VARSBEGIN\n");
        foreach (var column in follower.Variables)
        {
            aux.Write($"{columns[column]} {Text(costs.GetValueOrDefault(column))}\n");
        }

        aux.Write("@VARSEND\n@CONSTRSBEGIN\n");
        ownRows.ForEach(row => aux.Write($"{row.Name}\n"));
        aux.Write($"@CONSTRSEND\n@NAME\n{title}\n@MPS\n{mpsFileName}\n");
    }

    private void WriteColumns(TextWriter mps, CrispObjective objective)
    {
        var entries = rows.Select(row => (row.Name, row.Terms)).Prepend((Name: objectiveRow, objective.Terms))
            .SelectMany(row => row.Terms.Select(term => (term.Variable, Row: row.Name, term.Coefficient)))
            .ToLookup(entry => entry.Variable);
        var marked = false;
        for (var column = 0; column <= columns.Length; column++)
        {
            if (marked != (column < columns.Length && model.Variables[column].IsInteger))
            {
                marked = !marked;
                mps.Write($"    MARKER  'MARKER'  '{(marked ? "INTORG" : "INTEND")}'\n");
            }

            // A column exists only through an entry, so an unused one gets a zero.
            foreach (var entry in column < columns.Length ? entries[column].DefaultIfEmpty((column, objectiveRow, 0)) : [])
            {
                mps.Write($"    {columns[column]}  {entry.Row}  {Text(entry.Coefficient)}\n");
            }
        }
    }

    // Readers disagree on the default bounds of integers and under a negative upper bound, so those are spelled out.
    private static void WriteBounds(TextWriter mps, string name, CrispVariable variable)
    {
        var (hasLower, hasUpper) = (double.IsFinite(variable.Lower), double.IsFinite(variable.Upper));
        if (variable.Lower == variable.Upper)
        {
            mps.Write($" FX BND  {name}  {Text(variable.Lower)}\n");
            return;
        }

        if (variable.Lower != 0 || variable.IsInteger || variable.Upper < 0)
        {
            mps.Write(hasLower ? $" LO BND  {name}  {Text(variable.Lower)}\n" : $" {(hasUpper ? "MI" : "FR")} BND  {name}\n");
        }

        mps.Write(
            hasUpper ? $" UP BND  {name}  {Text(variable.Upper)}\n" : hasLower && variable.IsInteger ? $" PL BND  {name}\n" : "");
    }

    private static string Text(double value) => (value + 0.0).ToString(CultureInfo.InvariantCulture);

    private sealed record Side(string Name, char Type, double Limit, ImmutableArray<Term> Terms, bool IsFollowers);
}
