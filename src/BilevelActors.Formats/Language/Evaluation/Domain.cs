using BilevelActors.Formats.Language.Data;
using BilevelActors.Formats.Language.Syntax;

namespace BilevelActors.Formats.Language.Evaluation;

/// <summary>One part of a domain, which goes through its choices for the current choices of the parts before it.</summary>
internal abstract class DomainStep
{
    /// <summary>How many choices it is sure to have.</summary>
    public virtual int LeastCount => 0;

    /// <summary>Moves to the first choice, if there is one.</summary>
    public abstract bool Start();

    /// <summary>Moves to the next choice, if there is one.</summary>
    public virtual bool Next() => false;
}

/// <summary>Runs through every combination of its steps' choices, the last step fastest. With no steps it has one.</summary>
internal sealed class Domain(DomainStep[] steps)
{
    /// <summary>How many combinations it is sure to have.</summary>
    public double LeastCount
    {
        get
        {
            var count = 1.0;
            foreach (var step in steps)
            {
                count *= step.LeastCount;
            }

            return count;
        }
    }

    public bool Start() => steps.Length == 0 || Complete(0, steps[0].Start());

    public bool Next() => steps.Length > 0 && Complete(steps.Length - 1, steps[^1].Next());

    /// <summary>The steps that one run is sure to take when each combination takes <paramref name="each"/>.</summary>
    public double LeastSteps(double each)
    {
        for (var k = steps.Length - 1; k >= 0; k--)
        {
            each = Math.Min(steps[k].LeastCount * (WorkBudget.Turn + each), long.MaxValue);
        }

        return each;
    }

    private bool Complete(int step, bool hasChoice)
    {
        while (hasChoice ? step < steps.Length - 1 : step > 0)
        {
            hasChoice = hasChoice ? steps[++step].Start() : steps[--step].Next();
        }

        return hasChoice;
    }
}

/// <summary><c>(i, j) in set</c>: moves the new indices through the rows that match the parts already known.</summary>
internal sealed class Loop : DomainStep
{
    private readonly WorkBudget budget;
    private readonly Place place;
    private readonly SetSource source;
    private readonly IndexSlot[] slots;
    private readonly Node[] known;
    private readonly int[] key;
    private readonly int mask;
    private Selection? selection;

    /// <param name="budget">What each turn is charged to.</param>
    /// <param name="place">Where it is written.</param>
    /// <param name="source">The set.</param>
    /// <param name="slots">The new indices.</param>
    /// <param name="known">The other parts of the tuple.</param>
    /// <param name="mask">A bit for the position of each known part.</param>
    public Loop(WorkBudget budget, Place place, SetSource source, IndexSlot[] slots, Node[] known, int mask)
    {
        (this.budget, this.place, this.source, this.slots, this.known, this.mask) = (budget, place, source, slots, known, mask);
        key = new int[known.Length];
        foreach (var slot in slots)
        {
            slot.Loop = this;
        }
    }

    public SetSource Source => source;

    public TupleSet? Set { get; private set; }

    public int Row { get; private set; }

    public override int LeastCount => mask == 0 ? source.Fixed?.Count ?? 0 : 0;

    public override bool Start()
    {
        var set = source.Fixed ?? source.Build();
        if (set != Set)
        {
            (Set, selection) = (set, mask == 0 ? null : set.SelectionOn(mask));
            budget.Spend(mask == 0 ? 0 : (long)set.Count * WorkBudget.Turn, place);
        }

        for (var k = 0; k < key.Length; k++)
        {
            budget.Spend(known[k].OwnSteps, place);
            key[k] = known[k].Member();
        }

        return MoveTo(selection?.First(key) ?? 0);
    }

    public override bool Next() => MoveTo(selection?.Next(Row) ?? Row + 1);

    private bool MoveTo(int row)
    {
        if (Set is null || row == TupleSet.Absent || row == Set.Count)
        {
            return false;
        }

        budget.Spend(WorkBudget.Turn, place);
        Row = row;
        var tuple = Set[row];
        foreach (var slot in slots)
        {
            slot.Member = tuple[slot.Position];
        }

        return true;
    }
}

/// <summary>A comparison after <c>where</c>: one choice if it holds, and none otherwise.</summary>
internal sealed class Filter(WorkBudget budget, Condition condition, Node left, Node right) : DomainStep
{
    public override bool Start()
    {
        budget.Spend(WorkBudget.Turn + left.OwnSteps + right.OwnSteps, condition.Place);
        if (condition.Comparison is "=" or "!=" && (left.Text() ?? right.Text()) is not null)
        {
            return left.Text() == right.Text() == (condition.Comparison == "=");
        }

        var (one, other) = (left.Plain("A side of a condition"), right.Plain("A side of a condition"));
        return condition.Comparison switch
        {
            "=" => one == other,
            "!=" => one != other,
            "<" => one < other,
            "<=" => one <= other,
            ">" => one > other,
            _ => one >= other,
        };
    }
}
