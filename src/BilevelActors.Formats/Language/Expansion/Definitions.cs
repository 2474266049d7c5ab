using BilevelActors.Formats.Language.Data;
using BilevelActors.Formats.Language.Evaluation;
using BilevelActors.Formats.Language.Syntax;

namespace BilevelActors.Formats.Language.Expansion;

/// <summary>Works out parameters and lets, each key once. Lets with variables wait until the variables exist.</summary>
internal sealed class Definitions(Binder binder)
{
    private readonly Workspace workspace = binder.Workspace;
    private readonly List<Action> waiting = [];

    public void Add(DefinitionStatement statement, Family? party)
    {
        if (statement is { IsLet: true, Heading.Domain: [_, ..] domain } && party is null or { Arity: 0 }
            && domain.TrueForAll(item => item is BareIndex))
        {
            AddOpen(statement);
            return;
        }

        var family = new Family(binder, statement.Heading, party);
        var value = statement.IsLet
            ? binder.Bind(statement.Value)
            : binder.BindConstant(statement.Value, "A parameter", "Write 'let' to name an expression with variables.");
        var count = family.Count(LanguageLimits.MaxValues);
        workspace.Budget.Keep(count, statement.Place);
        family.Charge(count, value);
        var symbol = Declare(statement, value, family.Arity, count);
        if (symbol is LetSymbol)
        {
            waiting.Add(Fill);
        }
        else
        {
            Fill();
        }

        void Fill() => family.VisitAll(() => Store(symbol, family.Key, value) >= 0);
    }

    /// <summary>Works out the lets with variables, in the order they were added.</summary>
    public void CompleteLets() => waiting.ForEach(fill => fill());

    /// <summary>A let whose indices have no set takes whatever members it is used with.</summary>
    private void AddOpen(DefinitionStatement statement)
    {
        binder.Scope.Clear();
        var indices = new DomainBinder(binder);
        foreach (var index in statement.Heading.Domain.Cast<BareIndex>())
        {
            indices.Introduce(index.Name, index.Place);
        }

        var value = binder.Bind(statement.Value);
        var symbol = Declare(statement, value, indices.Key.Count, 0);
        symbol.AddOnDemand = (key, usedAt) =>
        {
            if (++workspace.OpenLets > LanguageLimits.MaxOpenLets)
            {
                throw usedAt.Error(
                    $"More than the limit of {LanguageLimits.MaxOpenLets} lets without sets are used inside one another.",
                    $"Give their indices sets, as in {statement.Name}[i in SET].");
            }

            workspace.Budget.Keep(1, usedAt);
            workspace.Budget.Expect(value.InnerSteps, usedAt);
            workspace.Budget.Spend(WorkBudget.Number + value.OwnSteps, usedAt);
            for (var k = 0; k < key.Length; k++)
            {
                indices.Key[k].Member = key[k];
            }

            var row = Store(symbol, key, value);
            workspace.OpenLets--;
            return row;
        };
    }

    private Symbol Declare(DefinitionStatement statement, Node value, int arity, int count) =>
        binder.Symbols[statement.Name] = value.FirstVariable is { } variable
            ? new LetSymbol(statement.Name, new(arity, count), variable)
            : new ConstantSymbol(statement.Name, new(arity, count), new Quantity[count]);

    private int Store(Symbol symbol, int[] key, Node value)
    {
        symbol.Keys.TryAdd(key, out var row);
        if (symbol is ConstantSymbol constant)
        {
            constant[row] = value.Evaluate();
            return row;
        }

        var sum = workspace.SpareSums.TryPop(out var spare) ? spare : new();
        value.AddTo(sum, 1, null);
        sum.Take(out var terms, out var uncertain, out var offset);
        workspace.SpareSums.Push(sum);
        workspace.Budget.Keep(terms.Length, value.Place);
        ((LetSymbol)symbol).Values.Add(new(terms, uncertain, offset));
        return row;
    }
}
