using BilevelActors.Solvers.Search.Trials;

namespace BilevelActors.Solvers.Search.Annealing;

/// <summary>
/// The improved simulated annealing of Yao, Xu and Guo (2012), Procedure 3. The temperature falls from 500 to 0 in equal steps.
/// A move is taken when it improves or enters the Pareto archive, and otherwise by chance; now and then the search returns to
/// a base in the archive.
/// </summary>
internal sealed class AnnealingSearch(SearchRun run, Trial current)
{
    public const int FirstTemperature = 500;

    private const int LeastMoves = 20;
    private const int MostMoves = 200;
    private const int Returns = 20;
    private const double PriceStep = 1.3;
    private const double MostPrice = 1e200;

    /// <summary>
    /// At the first temperature, a move that is worse by this share of the usual loss is taken once in e times. Beyond ten
    /// variables it is less, since each then gets too few moves to recover from the heat.
    /// </summary>
    private readonly double warmth = 0.3 * Math.Pow(10.0 / Math.Max(10, run.Moves.FreeCount), 2);

    private (double Sum, int Count) costLosses;
    private (double Sum, int Count) breachLosses;

    /// <summary>
    /// What a unit of breach costs. It rises while the search is outside the leader's rows and falls while it is inside, so the
    /// search moves along rows that are used up, where almost every single move breaks one.
    /// </summary>
    private double breachPrice;

    public static void Pursue(SearchRun run, int steps)
    {
        Starts.Of(run, LeastMoves);
        var search = new AnnealingSearch(run, run.Best!);
        for (var step = 0; step < steps; step++)
        {
            // While it is warm, a search among several objectives roams the whole front.
            var heat = 1 - ((double)step / steps);
            var roams = run.Aim.Balances && heat > 0.75 && run.Archive.Members.Count > 0;
            if (step % Math.Max(1, steps / Returns) == 0)
            {
                search.ReturnToBase(roams);
            }

            search.Wander(heat, roams);
            run.EndIteration();
        }
    }

    private void ReturnToBase(bool roams)
    {
        var bases = !roams ? [run.Best!] : run.Random.NextDouble() < 0.5 ? run.Archive.Extremes : run.Archive.Members;
        current = bases[run.Random.Next(bases.Count)];
    }

    /// <summary>
    /// The followers answer all moves of a temperature in one batch. A move is then made from wherever the search has got to,
    /// as long as the moves taken meanwhile concerned other followers.
    /// </summary>
    private void Wander(double heat, bool roams)
    {
        var origin = current;
        var count = Math.Clamp(run.Moves.FreeCount / 2, LeastMoves, MostMoves);
        List<Proposal> moves = [.. Enumerable.Range(0, count).Select(_ => new Proposal(run.Moves.Near(origin.Decision), origin))];
        run.Fetch(moves);
        var metRow = false;
        foreach (var move in moves)
        {
            var next = (Carried(move) is { } carried ? run.TryKnown(new(carried, current)) : null) ?? run.TryKnown(move)!;
            metRow |= next.IsAnswered && !next.Holds;
            if ((roams && run.WasArchived) || Accepts(next, heat))
            {
                current = next;
            }
        }

        breachPrice = Math.Min(MostPrice, breachPrice * (!current.Holds ? PriceStep : metRow ? 1 / PriceStep : 1));
    }

    /// <summary>The same changes made to the current decision, unless that has changed the same variables.</summary>
    private double[]? Carried(Proposal move)
    {
        var before = move.Parent!.Decision;
        double[] carried = [.. current.Decision];
        for (var at = 0; at < carried.Length; at++)
        {
            if (move.Decision[at] != before[at])
            {
                if (carried[at] != before[at])
                {
                    return null;
                }

                carried[at] = move.Decision[at];
            }
        }

        return carried;
    }

    /// <summary>A loss is measured against the usual one, so that the temperature means the same in any units.</summary>
    private bool Accepts(Trial next, double heat)
    {
        if (!current.IsAnswered || !next.IsAnswered)
        {
            return next.Violation <= current.Violation;
        }

        var (dearer, breach) = (run.Aim.CostOf(next.Costs) - run.Aim.CostOf(current.Costs), next.Violation - current.Violation);
        if (breachPrice == 0 && dearer * breach < 0)
        {
            breachPrice = -dearer / breach;
        }

        // Until some plan holds, only the breach counts.
        var hasPlan = run.Best!.Holds;
        var loss = hasPlan ? dearer + (breachPrice * breach) : breach;
        if (loss <= 0)
        {
            return loss < 0 || breach <= 0;
        }

        ref var losses = ref hasPlan ? ref costLosses : ref breachLosses;
        losses = (losses.Sum + Math.Abs(hasPlan ? dearer : breach), losses.Count + 1);
        return run.Random.NextDouble() < Math.Exp(-loss / (losses.Sum / losses.Count) / (warmth * heat * heat * heat));
    }
}
