using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Leader;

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

    /// <summary>Convex costs of a point's entries. They are exact because every option has a corner at each kink.</summary>
    public ConvexCost[] Costs { get; init; } = [];

    /// <summary>Whether there is something to choose, and no piece without end.</summary>
    public bool IsBounded => Options.Length > 0 && Array.TrueForAll(Options, option => option.Shape.Rays.Length == 0);

    /// <summary>Whether there is just one point, and it may be chosen.</summary>
    public bool IsFixed => Options is [{ Shape: { Corners: [var only], Rays: [] } }] && Admits(only);

    /// <summary>A key that orders followers from all over the model, so that the first few are not all alike.</summary>
    public static uint Scattered(int follower) => (uint)follower * 2654435761;

    /// <summary>Which sum an effect is part of, where the cost comes first and the coupling rows follow.</summary>
    public int SumOf(int effect) => effect == 0 ? 0 : Rows[effect - 1] + 1;

    /// <summary>An effect over the entries of a point, without any convex cost.</summary>
    public ImmutableArray<Term> TermsOf(int effect) =>
        [.. Weights.Where(weight => weight.Effect == effect).Select(weight => new Term(weight.Entry, weight.Coefficient))];

    /// <summary>The least value of an effect, or of its negative.</summary>
    public double LeastOf(int effect, int sign)
    {
        var least = double.PositiveInfinity;
        foreach (var option in Options)
        {
            var firstRay = option.Shape.Corners.Length * Stride;
            for (var index = effect; index < option.Effects.Length; index += Stride)
            {
                var value = sign * option.Effects[index];
                least = index < firstRay ? Math.Min(least, value) : value < 0 ? double.NegativeInfinity : least;
            }
        }

        return least;
    }

    /// <summary>The largest size of an effect at any corner or ray.</summary>
    public double LargestOf(int effect)
    {
        double largest = 0;
        foreach (var option in Options)
        {
            for (var index = effect; index < option.Effects.Length; index += Stride)
            {
                largest = Math.Max(largest, Math.Abs(option.Effects[index]));
            }
        }

        return largest;
    }

    /// <summary>The most that rounding has changed an effect by at a point. A whole entry is taken to be exact.</summary>
    public double ErrorOf(int effect, double[] point) => Weights.Where(weight => weight.Effect == effect).Sum(weight =>
        Math.Abs(weight.Coefficient * point[weight.Entry])
        * (double.IsInteger(point[weight.Entry]) ? Tolerances.SumRounding : Tolerances.LimitRounding));

    /// <summary>The same follower in a problem with only some of the rows, which are in order and are numbered anew.</summary>
    public Menu Over(int[] rows, bool withCost)
    {
        int[] kept = [.. Enumerable.Range(0, Stride).Where(effect => effect == 0 || rows.BinarySearch(Rows[effect - 1]) >= 0)];
        var part = this with
        {
            Rows = [.. kept.Skip(1).Select(effect => rows.BinarySearch(Rows[effect - 1]))],
            Weights =
            [
                .. Weights.Select(weight => weight with { Effect = kept.BinarySearch(weight.Effect) })
                    .Where(weight => weight.Effect >= (withCost ? 0 : 1)),
            ],
            Costs = withCost ? Costs : [],
        };
        return part with { Options = [.. Options.Select(option => part.OptionOf(option.Piece, option.Shape))] };
    }

    /// <summary>How far an effect varies over the options, which have no rays.</summary>
    public double SpanOf(int effect)
    {
        var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var option in Options)
        {
            for (var index = effect; index < option.Effects.Length; index += Stride)
            {
                (least, most) = (Math.Min(least, option.Effects[index]), Math.Max(most, option.Effects[index]));
            }
        }

        return most - least;
    }

    /// <summary>The size of an effect, against which its rounding errors are judged: its largest value or coefficient.</summary>
    public double SizeOf(int effect) =>
        TermsOf(effect).Select(term => Math.Abs(term.Coefficient)).Append(LargestOf(effect)).Max();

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

            foreach (var cost in Costs)
            {
                effects[generator * Stride] += cost.At(cost.Quantity.ValueAt(point));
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

    /// <summary>The parts of the options where some terms over a point's entries are at most a limit.</summary>
    public Menu Within(ImmutableArray<Term> terms, double limit)
    {
        var options = new List<Option>(Options.Length);
        foreach (var option in Options)
        {
            if (option.Shape.Within(terms, double.NegativeInfinity, limit) is { } part)
            {
                options.Add(ReferenceEquals(part, option.Shape) ? option : OptionOf(option.Piece, part));
            }
        }

        return this with { Options = [.. options] };
    }

    /// <summary>The first corner at which a function of a point's entries is least.</summary>
    public (Option Option, int Corner, double Value) Least(CrispObjective function) =>
        Options.SelectMany(option =>
            option.Shape.Corners.Select((point, corner) => (option, corner, Value: function.ValueAt(point))))
            .MinBy(each => each.Value);

    /// <summary>Adds a point's shares to the activities of the coupling rows, or takes them out.</summary>
    public void AddTo(double[] activities, ReadOnlySpan<double> effects, double sign)
    {
        for (var row = 0; row < Rows.Length; row++)
        {
            activities[Rows[row]] += sign * effects[row + 1];
        }
    }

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
