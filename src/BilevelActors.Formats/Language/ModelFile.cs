using BilevelActors.Formats.Language.Data;
using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Formats.Tables;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Building;

namespace BilevelActors.Formats.Language;

/// <summary>A parsed model with its tables read. It depends on no parameter, so expansions share it.</summary>
internal sealed class ModelFile
{
    /// <param name="syntax">The model as written.</param>
    /// <param name="warning">What decoding its text had to say.</param>
    /// <param name="read">Reads the table of a statement.</param>
    /// <param name="maxCells">The limit on the cells taken from all tables.</param>
    public ModelFile(
        ModelSyntax syntax,
        string? warning,
        Func<TableStatement, TableShape, Table> read,
        long maxCells = LanguageLimits.MaxTableCells)
    {
        Syntax = syntax;
        Warn(warning, syntax.File);
        var cells = 0L;
        foreach (var statement in syntax.Statements)
        {
            if (statement is TableStatement table)
            {
                var shape = new TableShape(table.Keys, table.Columns.ConvertAll(column => column.Name), table.Name);
                var data = Tables[table.Name] = new(table, () => read(table, shape), Members);
                if ((cells += (long)data.Keys.Count * shape.Columns.Count) > maxCells)
                {
                    throw ModelLimits.Exceeded(maxCells, "cells in its tables", table.Place.Location);
                }

                Warn(data.Warning, data.File);
                Warn(data.Keys.Count == 0 ? $"The table '{table.Name}' has no rows." : null, data.File);
            }
        }
    }

    public ModelSyntax Syntax { get; }

    /// <summary>Where to report what is missing from the whole file.</summary>
    public SourceLocation Start => new(Syntax.File, 1, 1);

    public Members Members { get; } = new();

    public Dictionary<string, TableData> Tables { get; } = new(StringComparer.Ordinal);

    public List<ModelWarning> Warnings { get; } = [];

    private void Warn(string? warning, string file)
    {
        if (warning is not null)
        {
            Warnings.Add(new(warning, new(file)));
        }
    }
}
