using System.Runtime.InteropServices;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.OrTools;

namespace BilevelActors.Numerics.Checking;

/// <summary>Keeps a linear program's own numbers as it is changed, and checks a solver's verdicts against them.</summary>
internal sealed class Certificates(LinearProblem first) : IDisposable
{
    private readonly (double Lower, double Upper)[] bounds = [.. first.Variables.Select(each => (each.Lower, each.Upper))];
    private readonly List<CrispRow> rows = [.. first.Rows];

    /// <summary>The same rows, each free to be broken at a cost. It is kept, since a search meets many empty nodes.</summary>
    private GlopProgram? elastic;

    public CrispObjective Objective { get; set; } = first.Objective;

    /// <summary>Whether the bounds alone show that there is no point, which costs far less than a solve.</summary>
    public bool IsPlainlyEmpty => ActivityBounds.AreCrossed(bounds, CollectionsMarshal.AsSpan(rows));

    public LinearProblem Problem =>
        new([.. bounds.Select(each => new CrispVariable("", each.Lower, each.Upper))], [.. rows], Objective);

    public void SetBounds(int variable, double lower, double upper)
    {
        bounds[variable] = (lower, upper);
        elastic?.SetBounds(variable, lower, upper);
    }

    public void SetRowBounds(int row, double lower, double upper)
    {
        rows[row] = rows[row] with { Lower = lower, Upper = upper };
        elastic?.SetRowBounds(row, lower, upper);
    }

    public void AddRow(CrispRow row)
    {
        rows.Add(row);
        Dispose();
    }

    public void Dispose()
    {
        elastic?.Dispose();
        elastic = null;
    }

    /// <summary>
    /// A claimed optimum with its bound replaced by what its duals prove. It is feasible if they prove too little, and null if
    /// its point breaks a row.
    /// </summary>
    public LinearSolution? OfOptimum(LinearSolution claim)
    {
        var point = claim.Values!;
        if (!Holds(point))
        {
            return null;
        }

        var cost = Objective.Sign * Objective.Terms.ValueAt(point);
        var size = Math.Max(Objective.Terms.UnitScale(), Math.Abs(cost));
        var allowed = Tolerances.Feasibility * size;
        var (bound, error) = BoundBy(claim.Duals!, Objective, point, cost - allowed, Tolerances.Roundoff);
        var value = Objective.ValueAt(point);

        // A tie that ends at an idle bound has a corner so far out that its cost has few digits left.
        var isProved = cost - bound <= allowed + error && error <= Tolerances.Verification * size;
        var gap = isProved ? Math.Max(0, cost - bound - error) : cost - bound + error;
        var status = isProved ? SolveStatus.Optimal : SolveStatus.Feasible;
        return new(status, point, value, value - (Objective.Sign * gap), claim.Duals);
    }

    /// <summary>Whether some multipliers of the rows show that no point exists, by Farkas' lemma.</summary>
    /// <param name="rounding">The share of its terms up to which a sum counts as zero.</param>
    /// <param name="cancellation">Ends the search for them.</param>
    public bool ProveInfeasibility(double rounding, CancellationToken cancellation) =>
        LeastBreach(cancellation) is { Values: { } point, Duals: { } duals }
        && BoundBy(duals, CrispObjective.None, point, wanted: 0, rounding) is var (bound, error)
        && bound > error * (Tolerances.Roundoff / Tolerances.SumRounding);

    /// <summary>The point that breaks the rows least, unchecked. Its duals are the multipliers of Farkas' lemma.</summary>
    public LinearSolution LeastBreach(CancellationToken cancellation) =>
        (elastic ??= new(Elastic())).Solve(withDuals: true, cancellation);

    /// <summary>Whether there is a point, and a ray from it along which the objective improves.</summary>
    public bool ProveUnboundedness(double rounding, CancellationToken cancellation)
    {
        static double Closed(double limit, double open) => double.IsFinite(limit) ? 0 : open;
        var problem = Problem;
        using var any = new GlopProgram(problem with { Objective = CrispObjective.None });
        var cone = new LinearProblem(
            [.. bounds.Select(each => new CrispVariable("", Closed(each.Lower, -1), Closed(each.Upper, 1)))],
            [.. rows.Select(row => row with { Lower = Closed(row.Lower, row.Lower), Upper = Closed(row.Upper, row.Upper) })],
            Objective);
        using var rays = new GlopProgram(cone);
        if (any.Solve(cancellation: cancellation).Values is not { } point || !Holds(point)
            || rays.Solve(cancellation: cancellation).Values is not { } found)
        {
            return false;
        }

        // A ray has no unit of its own, so only its terms say what is rounding.
        double[] ray = [.. found.Zip(cone.Variables, (step, each) => Math.Clamp(step, each.Lower, each.Upper))];
        double Rate(ImmutableArray<Term> terms) => terms.ValueAt(ray) is var rate
            && Math.Abs(rate) > rounding * terms.Sum(term => Math.Abs(term.Coefficient * ray[term.Variable]))
                ? rate
                : 0;
        return Objective.Sign * Rate(Objective.Terms) < 0
            && cone.Rows.All(row => Rate(row.Terms) is var rate && rate >= row.Lower && rate <= row.Upper);
    }

    /// <summary>Moves the point into its bounds, so that no large coefficient makes use of a hair beyond one.</summary>
    private bool Holds(double[] point)
    {
        for (var variable = 0; variable < point.Length; variable++)
        {
            point[variable] = Math.Min(Math.Max(point[variable], bounds[variable].Lower), bounds[variable].Upper);
        }

        foreach (var row in rows)
        {
            if (row.ViolationAt(point, [], Tolerances.SolverFeasibility) is not null)
            {
                return false;
            }
        }

        return true;
    }

    private (double Bound, double Error) BoundBy(
        double[] duals, CrispObjective objective, double[] point, double wanted, double rounding)
    {
        var all = CollectionsMarshal.AsSpan(rows);
        var plain = DualBound.Of(bounds, all, objective, duals, point, rounding);
        var denoised = plain.Bound > wanted
            ? plain
            : DualBound.Of(bounds, all, objective, DualBound.Denoised(all, duals), point, rounding);
        return denoised.Bound > plain.Bound ? denoised : plain;
    }

    private LinearProblem Elastic()
    {
        var (problem, count) = (Problem, bounds.Length);
        var units = Scaling.UnitsOf(problem.Variables, rows);
        ImmutableArray<Term> Loosened(CrispRow row, int index)
        {
            var size = Scaling.PowerOfTwoNear(Scaling.MiddleSize(row.Terms, units));
            return [.. row.Terms, new(count + (2 * index), size), new(count + (2 * index) + 1, -size)];
        }

        var breaches = Enumerable.Range(count, 2 * rows.Count).ToList();
        return new(
            [.. problem.Variables, .. breaches.Select(_ => new CrispVariable("", 0, double.PositiveInfinity))],
            [.. rows.Select((row, index) => row with { Terms = Loosened(row, index) })],
            new("breach", Sense.Minimize, [.. breaches.Select(variable => new Term(variable, 1))]));
    }
}
