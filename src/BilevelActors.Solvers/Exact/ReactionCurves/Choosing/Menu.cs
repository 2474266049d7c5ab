using BilevelActors.Solvers.Followers;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

/// <summary>What the leader can get from one follower.</summary>
/// <param name="Rows">The coupling rows that the follower takes part in.</param>
/// <param name="Weights">For the cost and then each of those rows, a coefficient on each entry of a point.</param>
/// <param name="Options">The pieces to choose one from.</param>
/// <param name="QuotaIsInteger">Whether the chosen point must have a whole quota.</param>
internal sealed record Menu(int[] Rows, Weight[] Weights, Option[] Options, bool QuotaIsInteger)
{
    /// <summary>How many effects a point has: its cost, then its share of each row.</summary>
    public int Stride => Rows.Length + 1;

    /// <summary>The size of an effect, against which its rounding errors are judged: its largest value or coefficient.</summary>
    public double SizeOf(int effect)
    {
        var size = Weights
            .Where(weight => weight.Effect == effect)
            .Select(weight => Math.Abs(weight.Coefficient))
            .DefaultIfEmpty()
            .Max();
        foreach (var option in Options)
        {
            for (var index = effect; index < option.Effects.Length; index += Stride)
            {
                size = Math.Max(size, Math.Abs(option.Effects[index]));
            }
        }

        return size;
    }

    public Option OptionOf(int piece, CurvePiece shape)
    {
        var effects = new double[(shape.Corners.Length + shape.Rays.Length) * Stride];
        for (var generator = 0; generator * Stride < effects.Length; generator++)
        {
            var point =
                generator < shape.Corners.Length ? shape.Corners[generator] : shape.Rays[generator - shape.Corners.Length];
            foreach (var (effect, entry, coefficient) in Weights)
            {
                effects[(generator * Stride) + effect] += coefficient * point[entry];
            }
        }

        return new(piece, shape, effects);
    }

    /// <summary>The same follower held to one point.</summary>
    public Menu FixedAt(Pick pick) =>
        this with
        {
            Options = [OptionOf(pick.Piece, new([pick.Point], [], pick.Point[^1], pick.Point[^1]))],
        };

    public bool Admits(double[] point) => !QuotaIsInteger || point[^1] == Math.Round(point[^1]);

    /// <summary>A corner's cost less what its shares of the rows are worth at these prices.</summary>
    public double NetCost(Option option, int corner, Prices prices)
    {
        var effects = option.Effects.AsSpan(corner * Stride, Stride);
        var net = prices.CostWeight * effects[0];
        for (var row = 0; row < Rows.Length; row++)
        {
            net -= prices.OfRows[Rows[row]] * effects[row + 1];
        }

        return net;
    }

    /// <summary>The first corner of least net cost.</summary>
    public (Option Option, int Corner, double NetCost) Cheapest(Prices prices)
    {
        var best = (Option: Options[0], Corner: 0, NetCost: double.PositiveInfinity);
        foreach (var option in Options)
        {
            for (var corner = 0; corner < option.Shape.Corners.Length; corner++)
            {
                if (NetCost(option, corner, prices) is var net && net < best.NetCost)
                {
                    best = (option, corner, net);
                }
            }
        }

        return best;
    }
}

/// <summary>The coefficient of one entry of a follower's point in one of its effects.</summary>
internal readonly record struct Weight(int Effect, int Entry, double Coefficient);

/// <summary>A piece of a curve, cut down to what the leader may use.</summary>
/// <param name="Piece">Its index in the curve.</param>
/// <param name="Shape">What is left of it.</param>
/// <param name="Effects">The effects of each corner and then each ray, one after another.</param>
internal sealed record Option(int Piece, CurvePiece Shape, double[] Effects);

/// <summary>A point on a piece: the follower's variables, then the quota.</summary>
internal readonly record struct Pick(int Piece, double[] Point);

/// <summary>A price for each coupling row. The cost counts with weight 0 while only feasibility is sought.</summary>
internal sealed record Prices(double CostWeight, double[] OfRows);
