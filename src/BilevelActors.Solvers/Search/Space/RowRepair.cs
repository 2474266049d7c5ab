using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;

namespace BilevelActors.Solvers.Search.Space;

/// <summary>
/// Moves a decision back inside linear rows. Drawing again until they hold, as the papers do, never ends in a thin region or
/// under an equality. What a repair cannot mend is left for the search to judge.
/// </summary>
/// <param name="rows">The rows, over a decision's indices.</param>
/// <param name="box">The ranges, which a repair keeps.</param>
/// <param name="isMovable">Which variables a repair may change.</param>
/// <param name="random">Chooses the variables that give way.</param>
internal sealed class RowRepair(
    ImmutableArray<CrispRow> rows, SearchBox box, Func<int, bool> isMovable, Random random) : IDisposable
{
    private const int Passes = 4;
    private const int MostProjectedEntries = 5000;

    private readonly Term[][] movable = [.. rows.Select(row => row.Terms.Where(term => isMovable(term.Variable)).ToArray())];
    private readonly bool canProject = rows.Length > 1 && box.Count + rows.Sum(row => row.Terms.Length) <= MostProjectedEntries
        && rows.All(row => row.Lower <= row.Upper);

    private ILinearProgram? projection;

    /// <summary>Repairs in place.</summary>
    /// <param name="decision">The decision.</param>
    /// <param name="original">
    /// What it is a small change of. Few other variables then give way, so that few followers must answer anew.
    /// When null, all do.
    /// </param>
    /// <param name="taken">What the followers add to each row.</param>
    public void Apply(double[] decision, double[]? original = null, double[]? taken = null)
    {
        for (var pass = 0; pass <= Passes; pass++)
        {
            var holds = true;
            for (var row = 0; row < rows.Length; row++)
            {
                var activity = rows[row].Terms.ValueAt(decision) + (taken?[row] ?? 0);
                var need = Math.Max(rows[row].Lower, Math.Min(activity, rows[row].Upper)) - activity;
                if (Math.Abs(need) > Tolerances.TightFeasibility * Math.Max(rows[row].Terms.UnitScale(), Math.Abs(activity)))
                {
                    holds = false;
                    Shift(movable[row], decision, original is null ? Spread(movable[row], decision, need) : need, original);
                }
            }

            if (holds)
            {
                return;
            }
        }

        if (canProject)
        {
            Project(decision, taken);
        }
    }

    public void Dispose() => projection?.Dispose();

    private double RoomOf(Term term, double[] decision, double need) =>
        (need * term.Coefficient > 0 ? box.Upper : box.Lower)[term.Variable] - decision[term.Variable];

    /// <summary>
    /// Moves every continuous variable the same share of the way to its helpful end. Returns what is still needed.
    /// </summary>
    private double Spread(Term[] terms, double[] decision, double need)
    {
        double reach = 0;
        foreach (var term in terms)
        {
            reach += box.IsInteger[term.Variable] ? 0 : term.Coefficient * RoomOf(term, decision, need);
        }

        var share = reach == 0 ? 0 : Math.Min(1, need / reach);
        foreach (var term in terms)
        {
            if (!box.IsInteger[term.Variable])
            {
                decision[term.Variable] = box.Snapped(
                    term.Variable, decision[term.Variable] + (share * RoomOf(term, decision, need)));
            }
        }

        return share is > 0 and < 1 ? 0 : need - reach;
    }

    /// <summary>Moves one variable after another as far as needed, and those that were just changed last.</summary>
    private void Shift(Term[] terms, double[] decision, double need, double[]? original)
    {
        var (first, sign) = (terms.Length == 0 ? 0 : random.Next(terms.Length), Math.Sign(need));
        for (var turn = 0; turn < 2 * terms.Length && need * sign > 0; turn++)
        {
            var (at, coefficient) = terms[(first + turn) % terms.Length];
            if (turn >= terms.Length || original is null || original[at] == decision[at])
            {
                var (before, wanted) = (decision[at], need / coefficient);
                var step = box.IsInteger[at]
                    ? Math.CopySign(Math.Ceiling(Math.Abs(wanted) - Tolerances.Integrality), wanted)
                    : wanted;
                decision[at] = box.Snapped(at, before + step);
                need = decision[at] == before + step ? 0 : need - (coefficient * (decision[at] - before));
            }
        }
    }

    /// <summary>Its variables are each variable's rise, then each one's fall.</summary>
    private LinearProblem LeastChange()
    {
        var count = box.Count;
        var changes = rows.Select(row => row with
        {
            Terms = [.. row.Terms, .. row.Terms.Select(term => new Term(count + term.Variable, -term.Coefficient))],
        });
        var sizes = Enumerable.Range(0, 2 * count)
            .Select(k => new Term(k, 1 / Math.Max(Tolerances.Distinct, box.Width(k % count))));
        return new(
            [.. Enumerable.Repeat(new CrispVariable("", 0, 0), 2 * count)],
            [.. changes],
            new("change", Sense.Minimize, [.. sizes]));
    }

    /// <summary>Rows that undo each other's repairs are met together, by the least change of the continuous variables.</summary>
    private void Project(double[] decision, double[]? taken)
    {
        var count = box.Count;
        projection ??= LinearSolver.Load(LeastChange());
        for (var at = 0; at < count; at++)
        {
            var isFree = isMovable(at) && !box.IsInteger[at];
            projection.SetBounds(at, 0, isFree ? box.Upper[at] - decision[at] : 0);
            projection.SetBounds(count + at, 0, isFree ? decision[at] - box.Lower[at] : 0);
        }

        for (var row = 0; row < rows.Length; row++)
        {
            var activity = rows[row].Terms.ValueAt(decision) + (taken?[row] ?? 0);
            projection.SetRowBounds(row, rows[row].Lower - activity, rows[row].Upper - activity);
        }

        if (projection.Solve().Values is { } changes)
        {
            for (var at = 0; at < count; at++)
            {
                decision[at] = box.Snapped(at, decision[at] + changes[at] - changes[count + at]);
            }
        }
    }
}
