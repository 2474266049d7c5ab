using BilevelActors.Formats.Tables;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using BilevelActors.Uncertainty.Fitting;

namespace BilevelActors.Formats.Fitting;

/// <summary>What to fit from a table file.</summary>
/// <param name="Column">The column of observations.</param>
/// <param name="Group">The column that names each observation's group, for a fuzzy random number.</param>
/// <param name="Form">The shape of a fuzzy number.</param>
/// <param name="Settings">How to read the file.</param>
internal sealed record TableFit(
    string Column, string? Group = null, FuzzyForm Form = FuzzyForm.Auto, TableSettings? Settings = null)
{
    public FitResult Run(string file, byte[] bytes, Action<string> warn)
    {
        if (Group is not null && Form == FuzzyForm.Curved)
        {
            throw new InputException("A fuzzy random number has straight sides.", "Leave out the groups or the curved form.");
        }

        if (Group is not null && Names.Fold(Group) == Names.Fold(Column))
        {
            throw new InputException(
                "The groups and the observations are the same column.", "Group by another, such as a month.");
        }

        var table = TableReader.Read(file, bytes, new(Group is null ? [] : [Group], [Column]), Settings);
        if (table.Warning is { } warning)
        {
            warn(warning);
        }

        double[] values = [.. Enumerable.Range(0, table.RowCount).Select(table.Values[0].Number)];
        try
        {
            return Group is null
                ? Fit.Fuzzy(values, Form)
                : Fit.FuzzyRandom(values.Select((value, row) => (table.Keys[0].Key(row), value)));
        }
        catch (ArgumentException error)
        {
            var remedy = Group is null
                ? "Add observations that differ, or write a plain number in the model."
                : "Add observations from more periods, or leave out the groups to fit a fuzzy number.";
            throw new InputException($"The column {Names.Quote(Column)} cannot be fitted. {error.Message}", remedy, new(file));
        }
    }
}
