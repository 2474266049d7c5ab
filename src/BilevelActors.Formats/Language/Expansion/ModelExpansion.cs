using BilevelActors.Formats.Language.Data;
using BilevelActors.Formats.Language.Evaluation;
using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Building;

namespace BilevelActors.Formats.Language.Expansion;

/// <summary>Expands the statements of a model over their sets: constants first, then variables, lets and rows.</summary>
internal sealed class ModelExpansion
{
    private readonly ModelFile file;
    private readonly ModelLimits limits = ModelLimits.Default;
    private readonly Binder binder;
    private readonly Definitions definitions;
    private readonly Dictionary<string, PartyExpansion> parties = new(StringComparer.Ordinal);
    private readonly Dictionary<string, PartyMember> members = new(StringComparer.Ordinal);
    private int followerCount;
    private int variableCount;
    private int rowCount;

    private ModelExpansion(ModelFile file, Declarations declarations, WorkBudget budget)
    {
        this.file = file;
        binder = new(new(new Members(file.Members), budget), declarations);
        definitions = new(binder);
    }

    public static BilevelModel Expand(ModelFile file, IEnumerable<KeyValuePair<string, string>> parameters, WorkBudget budget) =>
        new ModelExpansion(file, new(file.Syntax, parameters), budget).Expand();

    private BilevelModel Expand()
    {
        binder.Declarations.InDependencyOrder().ForEach(Bind);
        var notes = ExpansionNotes.Of(file, binder);
        var ordered = PartiesInOrder();
        var model = new ModelAssembler(file.Syntax.Title, limits);
        ordered.ForEach(party => party.AddVariables(model));
        definitions.CompleteLets();
        ordered.ForEach(party => party.AddRows(model));
        return model.Finish(notes);
    }

    /// <summary>The leader and then the followers, each with its statements in written order.</summary>
    private List<PartyExpansion> PartiesInOrder()
    {
        var (leaders, followers) = (new List<PartyExpansion>(), new List<PartyExpansion>());
        foreach (var statement in binder.Declarations.Statements)
        {
            if (statement is PartyStatement party)
            {
                (party.IsLeader ? leaders : followers).Add(parties[party.Name]);
            }
            else if (statement.Heading.Party is { } owner && members.TryGetValue(statement.Name, out var member))
            {
                (member is BoundVariable ? parties[owner.Name].Variables : parties[owner.Name].Rows).Add(member);
            }
        }

        return leaders.Count > 0
            ? [.. leaders, .. followers]
            : throw new InputException("The model has no leader.", "Add 'leader NAME { ... }' with an objective.", file.Start);
    }

    private void Bind(Statement statement)
    {
        var party = statement.Heading.Party is { } owner ? parties[owner.Name].Family : null;
        switch (statement)
        {
            case SetStatement set:
                binder.Scope.Clear();
                binder.Sets[set.Name] = new DomainBinder(binder).BindSet(set.Members).Build();
                break;
            case TableStatement table:
                BindTable(file.Tables[table.Name]);
                break;
            case DefinitionStatement definition:
                definitions.Add(definition, party);
                break;
            default:
                BindFamily(statement, new(binder, statement.Heading, party));
                break;
        }
    }

    private void BindTable(TableData table)
    {
        binder.Sets[table.Statement.Name] = table.Keys;
        binder.Strays.NoteSet(table.Keys);
        for (var column = 0; column < table.Columns.Length; column++)
        {
            var name = table.Statement.Columns[column].Name;
            binder.Symbols[name] = new ConstantSymbol(name, table.Keys, table.Columns[column]);
        }
    }

    private void BindFamily(Statement statement, Family family)
    {
        if (statement is PartyStatement party)
        {
            family.Charge(party.IsLeader ? 1 : Count(family, ref followerCount, limits.Followers, "followers"));
            parties[party.Name] = new(party, family);
            return;
        }

        var count = statement is VariableStatement
            ? Count(family, ref variableCount, limits.Variables, "variables")
            : Count(family, ref rowCount, limits.Rows, "constraints and objectives");
        PartyMember member = statement switch
        {
            VariableStatement variable => new BoundVariable(binder, variable, family, Declare(variable, family, count)),
            ObjectiveStatement objective => new BoundObjective(binder, objective, family),
            _ => new BoundConstraint(binder, (ConstraintStatement)statement, family),
        };
        family.Charge(count, member.Nodes);
        members[statement.Name] = member;
    }

    private VariableSymbol Declare(VariableStatement variable, Family family, int count)
    {
        var symbol = new VariableSymbol(variable.Name, new(family.Arity, count));
        binder.Symbols[variable.Name] = symbol;
        return symbol;
    }

    private static int Count(Family family, ref int total, int limit, string what)
    {
        var count = family.Count(limit - total);
        return (total += count) <= limit ? count : throw ModelLimits.Exceeded(limit, what, family.Location);
    }
}
