namespace BilevelActors.Solvers.Search.Space;

/// <summary>Makes new decisions. Each is within the box and has been repaired.</summary>
internal sealed class Moves(SearchBox box, RowRepair repair, Random random)
{
    /// <summary>The step length of the stone paper.</summary>
    private const double PaperStep = 2;

    /// <summary>Other steps range from a variable's whole width down through this many powers of ten.</summary>
    private const double Decades = 5;

    private readonly int[] free = [.. Enumerable.Range(0, box.Count).Where(at => box.Width(at) > 0)];

    /// <summary>How many variables can change at all.</summary>
    public int FreeCount => free.Length;

    /// <summary>A decision from anywhere. Some lean to the box's low or high corner, where a thin region tends to lie.</summary>
    public double[] Anywhere()
    {
        var lean = random.Next(4) switch { 0 => 4, 1 => 0.25, _ => 1 };
        return Repaired(at => box.Lower[at] + (box.IsInteger[at]
            ? Math.Floor((box.Width(at) + 1) * Math.Pow(random.NextDouble(), lean))
            : box.Width(at) * Math.Pow(random.NextDouble(), lean)));
    }

    /// <summary>The decision a share of the way from one to another.</summary>
    public double[] Between(double[] from, double[] to, double share) => Repaired(at => from[at] + (share * (to[at] - from[at])));

    /// <summary>The decision nearest to these values.</summary>
    public double[] Repaired(Func<int, double> valueAt, double[]? original = null)
    {
        var decision = new double[box.Count];
        for (var at = 0; at < decision.Length; at++)
        {
            decision[at] = box.Snapped(at, valueAt(at));
        }

        repair.Apply(decision, original);
        return decision;
    }

    /// <summary>
    /// A neighbour that differs in a few variables. Often one gains what another loses, which is how a decision moves along a
    /// row that it has used up.
    /// </summary>
    public double[] Near(double[] original)
    {
        double[] decision = [.. original];
        while (free.Length > 0)
        {
            var at = free[random.Next(free.Length)];
            var change = Move(decision, at, StepOf(at));
            if (random.NextDouble() < 0.6 && free[random.Next(free.Length)] is var other && other != at)
            {
                var rate = random.NextDouble() < 0.5 ? 1 : Math.Exp(2 * (random.NextDouble() - random.NextDouble()));
                Move(decision, other, -change * rate * (random.NextDouble() < 0.85 ? 1 : -1));
            }

            if (random.NextDouble() < 0.8)
            {
                break;
            }
        }

        repair.Apply(decision, original);
        return decision;
    }

    private double StepOf(int at)
    {
        var share = (2 * random.NextDouble()) - 1;
        return random.NextDouble() switch
        {
            < 0.3 => share * Math.Min(PaperStep, box.Width(at)),
            < 0.4 => share * 2 * box.Width(at),
            _ => share * box.Width(at) * Math.Pow(10, -Decades * random.NextDouble() * random.NextDouble()),
        };
    }

    /// <summary>An integer moves by at least one, and a variable at its bound turns round. Returns the change.</summary>
    private double Move(double[] decision, int at, double step)
    {
        var before = decision[at];
        step = box.IsInteger[at] ? Math.CopySign(Math.Max(1, Math.Abs(step)), step) : step;
        decision[at] = box.Snapped(at, before + step) is var moved && moved != before ? moved : box.Snapped(at, before - step);
        return decision[at] - before;
    }
}
