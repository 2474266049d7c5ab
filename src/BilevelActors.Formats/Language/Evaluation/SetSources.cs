using BilevelActors.Formats.Language.Data;

namespace BilevelActors.Formats.Language.Evaluation;

/// <summary>A set in a domain: the same one every time, or one that depends on indices, such as <c>1..t</c>.</summary>
internal abstract class SetSource(int arity)
{
    public int Arity => arity;

    public virtual TupleSet? Fixed => null;

    public abstract TupleSet Build();
}

internal sealed class FixedSet(TupleSet set) : SetSource(set.Arity)
{
    public override TupleSet Fixed => set;

    public override TupleSet Build() => set;
}

/// <summary><c>first..last</c>, which is empty when the last is below the first.</summary>
internal sealed class RangeSource(Workspace workspace, Node first, Node last) : SetSource(1)
{
    public override TupleSet Build()
    {
        workspace.Budget.Expect(first.InnerSteps + last.InnerSteps, first.Place);
        var (from, to) = (first.WholeNumber("The start of a range"), last.WholeNumber("The end of a range"));
        var count = Math.Max(0, to - from + 1);
        if (count > LanguageLimits.MaxRange)
        {
            throw first.Place.Error(
                FormattableString.Invariant($"This range has {count:N0} members, and the limit is {LanguageLimits.MaxRange:N0}."),
                "Use a shorter range.");
        }

        workspace.Budget.Spend(WorkBudget.Number + first.OwnSteps + last.OwnSteps + (count * WorkBudget.Term), first.Place);
        var set = new TupleSet(1, (int)count);
        for (var number = from; number <= to; number++)
        {
            set.TryAdd([workspace.Members.Of(number)], out _);
        }

        return set;
    }
}

/// <summary>Members in braces, all with the same number of parts.</summary>
internal sealed class ListSource(Workspace workspace, List<Node[]> tuples) : SetSource(tuples.Count == 0 ? 1 : tuples[0].Length)
{
    public override TupleSet Build()
    {
        var set = new TupleSet(Arity, tuples.Count);
        var key = new int[Arity];
        foreach (var tuple in tuples)
        {
            if (tuple.Length != Arity)
            {
                throw tuple[0].Place.Error("This member has more or fewer parts than the first.", "Give all the same number.");
            }

            for (var k = 0; k < key.Length; k++)
            {
                workspace.Budget.Expect(tuple[k].InnerSteps, tuple[k].Place);
                workspace.Budget.Spend(WorkBudget.Term + tuple[k].OwnSteps, tuple[k].Place);
                key[k] = tuple[k].Member();
            }

            if (!set.TryAdd(key, out _))
            {
                var member = string.Join(", ", key.Select(workspace.Members.TextOf));
                throw tuple[0].Place.Error($"The member '{member}' is listed twice.", "List it once.");
            }
        }

        return set;
    }
}
