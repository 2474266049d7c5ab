using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Numerics.Branching;

/// <summary>The bounds of the node in hand: bound changes are applied to the system in order and undone in reverse.</summary>
internal sealed class LocalDomain(LinearSystem system)
{
    private readonly List<(BoundChange Change, double Before)> trail = [];
    private readonly HashSet<(int Quantity, bool IsUpper)> marks = [];
    private int margins;

    public LinearSystem System { get; } = system;

    /// <summary>The number of changes in force.</summary>
    public int Length => trail.Count;

    /// <summary>Whether some change stands for a strict inequality.</summary>
    public bool HasMargins => margins > 0;

    public BoundChange this[int position] => trail[position].Change;

    public bool IsMarked(int quantity, bool isUpper) => marks.Count > 0 && marks.Contains((quantity, isUpper));

    /// <summary>Whether a change says more than the bounds do.</summary>
    public bool Tightens(BoundChange change) =>
        change.IsUpper ? change.Value < System.Upper[change.Quantity] : change.Value > System.Lower[change.Quantity];

    /// <summary>False when the bounds of the quantity or of its variables already rule the change out.</summary>
    public bool Allows(BoundChange change)
    {
        var (lower, upper) = (System.Lower, System.Upper);
        var sign = change.IsUpper ? 1 : -1;
        double least = 0, size = Math.Abs(change.Value);
        foreach (var (variable, coefficient) in System[change.Quantity].Terms)
        {
            var part = sign * coefficient * (sign * coefficient > 0 ? lower[variable] : upper[variable]);
            (least, size) = (least + part, size + Math.Abs(part));
        }

        var own = change.IsUpper ? lower[change.Quantity] : -upper[change.Quantity];
        var tolerance = Tolerances.Feasibility * (double.IsFinite(size) ? size : Math.Abs(change.Value));
        return Math.Max(least, own) <= (sign * change.Value) + tolerance;
    }

    public void Apply(BoundChange change)
    {
        if (change.IsMark)
        {
            if (marks.Add((change.Quantity, change.IsUpper)))
            {
                trail.Add((change, 0));
            }
        }
        else if (Tightens(change))
        {
            ref var bound = ref BoundOf(change);
            trail.Add((change, bound));
            margins += change.Margin > 0 ? 1 : 0;

            // Bounds that cross by rounding error alone meet instead.
            var opposite = change.IsUpper ? System.Lower[change.Quantity] : System.Upper[change.Quantity];
            var crossing = change.IsUpper ? opposite - change.Value : change.Value - opposite;
            var noise = Tolerances.BoundCrossing * (Math.Abs(change.Value) + Math.Min(1, System[change.Quantity].Unit));
            bound = crossing > 0 && crossing <= noise && crossing < 0.5 ? opposite : change.Value;
        }
    }

    public void UndoTo(int length)
    {
        for (var position = trail.Count - 1; position >= length; position--)
        {
            var (change, before) = trail[position];
            if (change.IsMark)
            {
                marks.Remove((change.Quantity, change.IsUpper));
            }
            else
            {
                BoundOf(change) = before;
                margins -= change.Margin > 0 ? 1 : 0;
            }
        }

        trail.RemoveRange(length, trail.Count - length);
    }

    public BoundChange[] Since(int length)
    {
        var changes = new BoundChange[trail.Count - length];
        for (var k = 0; k < changes.Length; k++)
        {
            changes[k] = trail[length + k].Change;
        }

        return changes;
    }

    /// <summary>Runs work with each strict inequality widened to include its boundary.</summary>
    public T WithoutMargins<T>(Func<T> work)
    {
        var widened = trail.Where(entry => entry.Change.Margin > 0 && BoundOf(entry.Change) == entry.Change.Value).ToList();
        foreach (var (change, _) in widened)
        {
            BoundOf(change) = change.Value + (change.IsUpper ? change.Margin : -change.Margin);
        }

        try
        {
            return work();
        }
        finally
        {
            widened.ForEach(entry => BoundOf(entry.Change) = entry.Change.Value);
        }
    }

    private ref double BoundOf(BoundChange change) => ref (change.IsUpper ? System.Upper : System.Lower)[change.Quantity];
}
