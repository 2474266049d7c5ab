using BilevelActors.Numerics.Simplex;

namespace BilevelActors.Numerics.Branching;

/// <summary>Tightens the bounds of integer variables from what their rows leave room for.</summary>
internal sealed class Propagator(LocalDomain domain)
{
    private const int VisitsForEachRow = 4;

    private readonly LinearSystem system = domain.System;
    private readonly Queue<int> waiting = [];

    /// <summary>
    /// For each variable, the sides whose least activity its lower bound sets. A side is twice its row, plus 1 if upper.
    /// </summary>
    private readonly List<int>?[] sidesOf = new List<int>?[domain.System.VariableCount];
    private bool[] isWaiting = [];
    private int known = domain.System.VariableCount;

    /// <summary>Follows up the changes from a position of the domain on. False when some row cannot hold.</summary>
    public bool Run(int from)
    {
        LearnNewRows();
        var (holds, visits) = (true, VisitsForEachRow * (system.Count - system.VariableCount));
        while (holds && visits-- > 0)
        {
            for (; from < domain.Length; from++)
            {
                Notice(domain[from]);
            }

            if (!waiting.TryDequeue(out var side))
            {
                break;
            }

            isWaiting[side] = false;
            holds = Tighten(side >> 1, (side & 1) == 1);
        }

        while (waiting.TryDequeue(out var side))
        {
            isWaiting[side] = false;
        }

        return holds;
    }

    private void LearnNewRows()
    {
        if (isWaiting.Length < 2 * system.Count)
        {
            isWaiting = new bool[2 * system.Lower.Length];
        }

        for (; known < system.Count; known++)
        {
            if (!system[known].IsLazy)
            {
                foreach (var (variable, coefficient) in system[known].Terms)
                {
                    (sidesOf[variable] ??= []).Add((2 * known) + (coefficient > 0 ? 1 : 0));
                }

                Queue(2 * known);
                Queue((2 * known) + 1);
            }
        }
    }

    private void Notice(BoundChange change)
    {
        if (change.Quantity >= sidesOf.Length)
        {
            Queue((2 * change.Quantity) + (change.IsUpper ? 1 : 0));
        }
        else if (sidesOf[change.Quantity] is { } sides)
        {
            foreach (var side in sides)
            {
                Queue(change.IsUpper ? side ^ 1 : side);
            }
        }
    }

    private void Queue(int side)
    {
        if (!isWaiting[side] && double.IsFinite(((side & 1) == 1 ? system.Upper : system.Lower)[side >> 1]))
        {
            isWaiting[side] = true;
            waiting.Enqueue(side);
        }
    }

    private bool Tighten(int row, bool isUpper)
    {
        var (lower, upper, terms) = (system.Lower, system.Upper, system[row].Terms);
        var (sign, room) = isUpper ? (1.0, upper[row]) : (-1.0, -lower[row]);
        var (size, widest) = (Math.Abs(room) + system[row].Unit, 0.0);
        foreach (var (variable, coefficient) in terms)
        {
            var signed = sign * coefficient;
            var least = signed * (signed > 0 ? lower[variable] : upper[variable]);
            var width = Math.Abs(signed) * (upper[variable] - lower[variable]);
            (room, size, widest) = (room - least, size + Math.Abs(least), width > widest ? width : widest);
        }

        // The relaxation has the last word on anything within its own tolerance.
        room += Tolerances.Propagation * size;
        if (room < 0 || room >= widest)
        {
            return room >= 0;
        }

        foreach (var (variable, coefficient) in terms)
        {
            if (Math.Abs(coefficient) * (upper[variable] - lower[variable]) > room && system[variable].Step > 0)
            {
                var reach = Math.Floor(room / Math.Abs(coefficient));
                domain.Apply(sign * coefficient > 0
                    ? new(variable, IsUpper: true, lower[variable] + reach)
                    : new(variable, IsUpper: false, upper[variable] - reach));
            }
        }

        return true;
    }
}
