using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Numerics.Branching;

/// <summary>The bounds of the node in hand: limits are applied to the system in order and undone in reverse.</summary>
internal sealed class Domain(LinearSystem system)
{
    private readonly List<(Limit Limit, double Before)> trail = [];
    private readonly HashSet<(int Quantity, bool IsUpper)> marks = [];
    private int margins;

    public LinearSystem System { get; } = system;

    /// <summary>The number of limits in force.</summary>
    public int Length => trail.Count;

    /// <summary>Whether some limit stands for a strict inequality.</summary>
    public bool HasMargins => margins > 0;

    public Limit this[int position] => trail[position].Limit;

    public bool IsMarked(int quantity, bool isUpper) => marks.Count > 0 && marks.Contains((quantity, isUpper));

    /// <summary>Whether a limit says more than the bounds do.</summary>
    public bool Tightens(Limit limit) =>
        limit.IsUpper ? limit.Value < System.Upper[limit.Quantity] : limit.Value > System.Lower[limit.Quantity];

    /// <summary>False when the bounds of the quantity or of its variables already rule the limit out.</summary>
    public bool Allows(Limit limit)
    {
        var (lower, upper) = (System.Lower, System.Upper);
        var sign = limit.IsUpper ? 1 : -1;
        double least = 0, size = Math.Abs(limit.Value);
        foreach (var (variable, coefficient) in System[limit.Quantity].Terms)
        {
            var part = sign * coefficient * (sign * coefficient > 0 ? lower[variable] : upper[variable]);
            (least, size) = (least + part, size + Math.Abs(part));
        }

        var own = limit.IsUpper ? lower[limit.Quantity] : -upper[limit.Quantity];
        return Math.Max(least, own) <= (sign * limit.Value) + (1e-9 * (double.IsFinite(size) ? size : Math.Abs(limit.Value)));
    }

    public void Apply(Limit limit)
    {
        if (limit.IsMark)
        {
            if (marks.Add((limit.Quantity, limit.IsUpper)))
            {
                trail.Add((limit, 0));
            }
        }
        else if (Tightens(limit))
        {
            ref var bound = ref BoundOf(limit);
            trail.Add((limit, bound));
            margins += limit.Margin > 0 ? 1 : 0;

            // Bounds that cross by rounding error alone meet instead.
            var opposite = limit.IsUpper ? System.Lower[limit.Quantity] : System.Upper[limit.Quantity];
            var crossing = limit.IsUpper ? opposite - limit.Value : limit.Value - opposite;
            var noise = 1e-10 * (Math.Abs(limit.Value) + Math.Min(1, System[limit.Quantity].Unit));
            bound = crossing > 0 && crossing <= noise && crossing < 0.5 ? opposite : limit.Value;
        }
    }

    public void UndoTo(int length)
    {
        for (var position = trail.Count - 1; position >= length; position--)
        {
            var (limit, before) = trail[position];
            if (limit.IsMark)
            {
                marks.Remove((limit.Quantity, limit.IsUpper));
            }
            else
            {
                BoundOf(limit) = before;
                margins -= limit.Margin > 0 ? 1 : 0;
            }
        }

        trail.RemoveRange(length, trail.Count - length);
    }

    public Limit[] Since(int length)
    {
        var limits = new Limit[trail.Count - length];
        for (var k = 0; k < limits.Length; k++)
        {
            limits[k] = trail[length + k].Limit;
        }

        return limits;
    }

    /// <summary>Runs work with each strict inequality widened to include its boundary.</summary>
    public T WithoutMargins<T>(Func<T> work)
    {
        var widened = trail.Where(entry => entry.Limit.Margin > 0 && BoundOf(entry.Limit) == entry.Limit.Value).ToList();
        foreach (var (limit, _) in widened)
        {
            BoundOf(limit) = limit.Value + (limit.IsUpper ? limit.Margin : -limit.Margin);
        }

        try
        {
            return work();
        }
        finally
        {
            widened.ForEach(entry => BoundOf(entry.Limit) = entry.Limit.Value);
        }
    }

    private ref double BoundOf(Limit limit) => ref (limit.IsUpper ? System.Upper : System.Lower)[limit.Quantity];
}
