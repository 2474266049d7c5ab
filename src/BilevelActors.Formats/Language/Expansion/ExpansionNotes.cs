using BilevelActors.Formats.Language.Data;
using BilevelActors.Formats.Language.Evaluation;
using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Models;

namespace BilevelActors.Formats.Language.Expansion;

/// <summary>Once every statement is bound: checks the keys across tables, and gathers parameters and warnings.</summary>
internal static class ExpansionNotes
{
    public static ModelNotes Of(ModelFile file, Binder binder)
    {
        var parameters = new Dictionary<string, double>(StringComparer.Ordinal);
        var levels = new List<LevelParameter>();
        var usedAsSets = new HashSet<string>(StringComparer.Ordinal);
        var writtenSets = new List<TupleSet>();
        foreach (var statement in binder.Declarations.Statements)
        {
            usedAsSets.UnionWith(statement.Mentions.FindAll(mention => mention.AsSet).ConvertAll(mention => mention.Name));
            if (statement is SetStatement)
            {
                writtenSets.Add(binder.Sets[statement.Name]);
            }
            else if (IsSettable(statement) && binder.Symbols[statement.Name] is ConstantSymbol symbol && symbol[0].Number is null)
            {
                parameters[statement.Name] = symbol[0].Value;
            }
            else if (((statement as ConstraintStatement)?.Rule ?? (statement as ObjectiveStatement)?.Rule) is { } rule)
            {
                foreach (var level in new[] { rule.FuzzyLevel, rule.RandomLevel })
                {
                    if (level is NameExpression name && IsSettable(binder.Declarations.StatementOf(name.Name)))
                    {
                        levels.Add(new(name.Name, rule.Kind));
                    }
                }
            }
        }

        List<ModelWarning> warnings = [.. file.Warnings];
        new KeyAgreement(binder.Workspace.Members, [.. file.Tables.Values], usedAsSets, writtenSets).Check(warnings);
        warnings.AddRange(binder.Strays.Warnings());
        return new(parameters.AsReadOnly(), [.. levels.Distinct()], [.. warnings]);
    }

    private static bool IsSettable(Statement? statement) => statement is DefinitionStatement { IsLet: false, Heading.Domain: [] };
}
