using BilevelActors.Formats.Language.Evaluation;
using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Language.Expansion;

/// <summary>Binds one domain. Its new indices stay in the binder's scope until the caller takes them out.</summary>
internal sealed class DomainBinder(Binder binder)
{
    private readonly WorkBudget budget = binder.Workspace.Budget;

    /// <summary>The distinct indices that the domain names, new or not, in order: the key of a declared name.</summary>
    public List<IndexSlot> Key { get; } = [];

    /// <param name="items">The domain as written.</param>
    /// <param name="isHeading">Whether it is in the brackets of a declared name, where a follower's index stands alone.</param>
    public Domain Bind(List<DomainItem> items, bool isHeading = false)
    {
        var steps = new List<DomainStep>();
        foreach (var item in items)
        {
            switch (item)
            {
                case Membership membership:
                    steps.Add(BindLoop(membership));
                    break;
                case Condition condition:
                    var left = BindSelector(condition.Left, "A condition");
                    steps.Add(new Filter(budget, condition, left, BindSelector(condition.Right, "A condition")));
                    break;
                case BareIndex bare when isHeading && binder.SlotOf(bare.Name) is { } slot:
                    Key.Add(Key.Contains(slot) ? throw BoundTwice(bare.Name, bare.Place) : slot);
                    break;
                case BareIndex bare:
                    throw bare.Place.Error($"The index '{bare.Name}' has no set.", $"Write '{bare.Name} in SET'.");
            }
        }

        return Key.Count <= LanguageLimits.MaxIndices
            ? new([.. steps])
            : throw items[0].Place.Error($"This has more than the limit of {LanguageLimits.MaxIndices} indices.", "Use fewer.");
    }

    /// <summary>Brings a new index into scope.</summary>
    public IndexSlot Introduce(string name, Place place)
    {
        if (binder.SlotOf(name) is not null)
        {
            throw BoundTwice(name, place);
        }

        if (binder.Declarations.IsValue(name))
        {
            throw place.Error($"The index '{name}' has the name of a {binder.Declarations.KindOf(name)}.", "Rename the index.");
        }

        var slot = new IndexSlot(name);
        binder.Scope.Add(slot);
        Key.Add(slot);
        return slot;
    }

    /// <summary>A set that depends on no index is built here, once.</summary>
    public SetSource BindSet(SetExpression set)
    {
        if (set is NamedSet named)
        {
            return new FixedSet(binder.Sets.TryGetValue(named.Name, out var members) ? members : throw NoSet(named));
        }

        var mentions = binder.IndexMentions;
        SetSource source = set is RangeSet range
            ? new RangeSource(
                binder.Workspace, binder.BindConstant(range.First, "A range"), binder.BindConstant(range.Last, "A range"))
            : new ListSource(
                binder.Workspace, ((ListedSet)set).Members.ConvertAll(tuple => binder.BindConstants(tuple, "A member")));
        if (binder.IndexMentions > mentions && binder.Scope.Count > 0)
        {
            return source;
        }

        var built = source.Build();
        budget.Keep(built.Count, set.Place);
        binder.Strays.NoteSet(built);
        return new FixedSet(built);
    }

    private static InputException BoundTwice(string name, Place place) => place.Error(
        $"The index '{name}' is already bound here.",
        $"Give the new index another name. To select rows by '{name}', put it in a tuple: ({name}, j) in SET.");

    private InputException NoSet(NamedSet set) => binder.Declarations.StatementOf(set.Name) is null
        ? set.Place.Error(
            $"There is no set '{set.Name}'.",
            Spelling.Suggest(
                set.Name, binder.Declarations.AllNames.Where(binder.Declarations.IsSet), "Declare it with 'set' or 'table'."))
        : set.Place.Error(
            $"The {binder.Declarations.KindOf(set.Name)} '{set.Name}' is not a set.", "Name a set or a table here.");

    private Node BindSelector(Expression expression, string role)
    {
        var node = binder.BindConstant(expression, role);
        if (expression is TextExpression)
        {
            binder.Strays.NoteText(node);
        }

        return node;
    }

    private Loop BindLoop(Membership membership)
    {
        var source = BindSet(membership.Set);
        var pattern = membership.Pattern;
        if (pattern.Count != source.Arity)
        {
            throw membership.Place.Error(
                $"The members of this set have {Binder.Counted(source.Arity, "part", "parts")}, not {pattern.Count}.",
                source.Arity == 1 ? "Write 'i in SET'." : "Name every part, as in '(i, j) in SET'.");
        }

        // The parts that select are bound first, as they must not see the indices that this tuple brings in.
        var known = new List<Node>();
        var mask = 0;
        for (var position = 0; position < pattern.Count; position++)
        {
            if (pattern[position] is not NameExpression { Indices: [] } name
                || (pattern.Count > 1 && binder.SlotOf(name.Name) is not null))
            {
                known.Add(BindSelector(pattern[position], "An index"));
                binder.Strays.NoteSelection(source, position, known[^1]);
                mask |= 1 << position;
            }
        }

        var slots = new List<IndexSlot>();
        for (var position = 0; position < pattern.Count; position++)
        {
            if (pattern[position] is not NameExpression { Indices: [] } name)
            {
                continue;
            }

            if ((mask & (1 << position)) == 0)
            {
                slots.Add(Introduce(name.Name, name.Place));
                slots[^1].Position = position;
            }
            else if (binder.SlotOf(name.Name) is { } slot && !Key.Contains(slot))
            {
                Key.Add(slot);
            }
        }

        return new(budget, membership.Place, source, [.. slots], [.. known], mask);
    }
}
