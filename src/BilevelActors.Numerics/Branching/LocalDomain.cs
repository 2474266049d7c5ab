using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Numerics.Branching;

/// <summary>The bounds of the node in hand: bound changes are applied to the system in order and undone in reverse.</summary>
internal sealed class LocalDomain(LinearSystem system)
{
    private readonly List<(BoundChange Change, double Before)> trail = [];
    private readonly HashSet<(int Quantity, bool IsUpper)> marks = [];

    /// <summary>The positions in the trail of the changes that have a margin.</summary>
    private readonly List<int> margins = [];

    public LinearSystem System { get; } = system;

    /// <summary>The number of changes in force.</summary>
    public int Length => trail.Count;

    /// <summary>Whether some change stands for a strict inequality.</summary>
    public bool HasMargins => margins.Count > 0;

    public BoundChange this[int position] => trail[position].Change;

    public bool IsMarked(int quantity, bool isUpper) => marks.Count > 0 && marks.Contains((quantity, isUpper));

    /// <summary>Whether a change says more than the bounds do.</summary>
    public bool Tightens(BoundChange change) =>
        change.IsUpper ? change.Value < System.Upper[change.Quantity] : change.Value > System.Lower[change.Quantity];

    /// <summary>Whether applying a change would leave the node as it is.</summary>
    public bool IsIdle(BoundChange change) =>
        change.IsMark ? IsMarked(change.Quantity, change.IsUpper) : !Tightens(change) || Met(change) == BoundOf(change);

    /// <summary>False when the bounds of the quantity or of its variables rule the change out, even at its narrowest.</summary>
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
        var share = change.Margin > 0 ? Tolerances.LimitRounding : Tolerances.Feasibility;
        var tolerance = (share * (double.IsFinite(size) ? size : Math.Abs(change.Value))) + System.NoiseIn(change.Quantity);
        return Math.Max(least, own) <= (sign * change.Narrowed(Tolerances.ThinShare)) + tolerance;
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
            if (change.Margin > 0)
            {
                margins.Add(trail.Count);
            }

            trail.Add((change, bound));
            bound = Met(change);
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
            }
        }

        while (margins.Count > 0 && margins[^1] >= length)
        {
            margins.RemoveAt(margins.Count - 1);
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

    /// <summary>Cuts each margin in force down to a share of itself, until the result is disposed of.</summary>
    public Narrowing WithMargins(double share)
    {
        List<BoundChange>? narrowed = null;
        foreach (var position in margins)
        {
            var change = trail[position].Change;
            if (BoundOf(change) == change.Value)
            {
                (narrowed ??= []).Add(change);
                BoundOf(change) = change.Narrowed(share);
            }
        }

        return new(this, narrowed);
    }

    /// <summary>Bounds that cross by rounding error alone meet instead.</summary>
    private double Met(BoundChange change)
    {
        var opposite = change.IsUpper ? System.Lower[change.Quantity] : System.Upper[change.Quantity];
        var crossing = change.IsUpper ? opposite - change.Value : change.Value - opposite;
        var noise = Tolerances.BoundCrossing * (Math.Abs(change.Value) + Math.Min(1, System[change.Quantity].Unit));
        return crossing > 0 && crossing <= noise && crossing < 0.5 && change.Margin == 0 ? opposite : change.Value;
    }

    private ref double BoundOf(BoundChange change) => ref (change.IsUpper ? System.Upper : System.Lower)[change.Quantity];

    /// <summary>Restores the margins.</summary>
    internal readonly struct Narrowing(LocalDomain domain, List<BoundChange>? narrowed) : IDisposable
    {
        public void Dispose()
        {
            for (var k = 0; k < narrowed?.Count; k++)
            {
                domain.BoundOf(narrowed[k]) = narrowed[k].Value;
            }
        }
    }
}
