using BilevelActors.Formats.Language.Evaluation;
using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Language.Expansion;

/// <summary>The keys of one declared name: for each member of its party's family, the combinations of its own domain.</summary>
internal sealed class Family
{
    private readonly Workspace workspace;
    private readonly Heading heading;
    private readonly Domain domain;
    private readonly List<IndexSlot> slots;
    private readonly int[] key;
    private HashSet<string>? printedNames;

    /// <summary>Binds a heading, and leaves its indices as the binder's scope for the rest of the statement.</summary>
    public Family(Binder binder, Heading heading, Family? party)
    {
        (workspace, this.heading, Party, Location) = (binder.Workspace, heading, party, heading.Place.Location);
        binder.Scope.Clear();
        binder.Scope.AddRange(party?.slots ?? []);
        var domainBinder = new DomainBinder(binder);
        domain = domainBinder.Bind(heading.Domain, isHeading: true);
        (slots, key) = (domainBinder.Key, new int[domainBinder.Key.Count]);
        if (party is not null && !slots.Take(party.Arity).SequenceEqual(party.slots))
        {
            var indices = string.Join(", ", party.slots.ConvertAll(slot => slot.Name));
            throw heading.Place.Error(
                $"Inside '{party.heading.Name}', every name carries {indices} first, and '{heading.Name}' does not.",
                $"Write {heading.Name}[{indices}{(heading.Domain.Count > 0 ? ", ..." : "")}].");
        }
    }

    public Family? Party { get; }

    public SourceLocation Location { get; }

    public int Arity => key.Length;

    /// <summary>The members that the indices hold at the moment.</summary>
    public int[] Key
    {
        get
        {
            for (var k = 0; k < key.Length; k++)
            {
                key[k] = slots[k].Member;
            }

            return key;
        }
    }

    /// <summary>Moves to the first key within the party's current member.</summary>
    public bool Start() => domain.Start();

    public bool Next() => domain.Next();

    /// <summary>Visits the keys under every member of the party, until <paramref name="visit"/> returns false.</summary>
    public void VisitAll(Func<bool> visit)
    {
        for (var hasParty = Party?.Start() ?? true; hasParty; hasParty = Party?.Next() ?? false)
        {
            for (var more = Start(); more; more = Next())
            {
                if (!visit())
                {
                    return;
                }
            }
        }
    }

    /// <summary>
    /// Counts the keys, up to one more than <paramref name="most"/>. Counting takes no memory, so a family that is too large is
    /// refused before any of it is built.
    /// </summary>
    public int Count(int most)
    {
        if ((Party?.domain.LeastCount ?? 1) * domain.LeastCount > most)
        {
            return most + 1;
        }

        var count = 0;
        workspace.Budget.Expect(Party?.domain.LeastSteps(domain.LeastSteps(0)) ?? domain.LeastSteps(0), heading.Place);
        VisitAll(() => ++count <= most);
        return count;
    }

    /// <summary>Charges the evaluation of <paramref name="nodes"/> for each of <paramref name="count"/> keys.</summary>
    public void Charge(int count, params ReadOnlySpan<Node?> nodes)
    {
        var (own, inner) = ((long)WorkBudget.Term, 0.0);
        foreach (var node in nodes)
        {
            (own, inner) = (own + (node?.OwnSteps ?? 0), inner + (node?.InnerSteps ?? 0));
        }

        workspace.Budget.Expect(count * (own + inner), heading.Place);
        workspace.Budget.Spend(count * own, heading.Place);
    }

    /// <summary>The name under the current key, as results print it.</summary>
    public string TakeName()
    {
        var name = workspace.Members.NameOf(heading.Name, Key);
        workspace.Budget.Spend(name.Length, heading.Place);
        return Arity < 2 || !workspace.Members.HasCommas || (printedNames ??= new(StringComparer.Ordinal)).Add(name)
            ? name
            : throw heading.Place.Error($"Two different keys both print as {name}.", "Take the commas out of their members.");
    }
}
