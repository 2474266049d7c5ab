using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.Checking;

namespace BilevelActors.Numerics.Simplex;

/// <summary>A relaxation in GLOP, for systems that are too large for a dense tableau or too hard on its arithmetic.</summary>
internal sealed class LibraryRelaxation(LinearSystem system, CancellationToken cancellation) : IRelaxation
{
    private readonly ILinearProgram program = LinearSolver.Load(system.Snapshot() with { Rows = [] });
    private readonly List<(double Lower, double Upper)> loaded = [.. Enumerable.Repeat((double.NaN, 0.0), system.VariableCount)];
    private double[] reduced = [];

    public double Value { get; private set; }

    public double[] Point { get; private set; } = new double[system.VariableCount];

    public RelaxationStatus Solve(double cutoff)
    {
        LoadBounds();
        LinearSolution solution;
        try
        {
            solution = program.Solve(withDuals: true, cancellation);
        }
        catch (NumericalTroubleException)
        {
            return RelaxationStatus.Failed;
        }

        cancellation.ThrowIfCancellationRequested();
        if (solution is not { Status: SolveStatus.Optimal, Values: { } values, Duals: { } duals })
        {
            return solution.Status == SolveStatus.Infeasible ? RelaxationStatus.Empty
                : solution.Status == SolveStatus.Unbounded ? RelaxationStatus.Unbounded
                : RelaxationStatus.Failed;
        }

        (Point, Value, reduced) = (values, solution.Bound, [.. system.Cost, .. duals]);
        for (var row = 0; row < duals.Length; row++)
        {
            foreach (var (variable, coefficient) in duals[row] == 0 ? [] : system[values.Length + row].Terms)
            {
                reduced[variable] -= duals[row] * coefficient;
            }
        }

        return RelaxationStatus.Optimal;
    }

    /// <summary>For a system that was found empty: a test of whether the same proof holds under later bounds.</summary>
    public Func<bool> ProofOfEmptiness()
    {
        using var certificates = new Certificates(system.Snapshot());
        var (certificate, least) = (new DualCertificate(system), certificates.LeastBreach(cancellation));
        foreach (var (row, dual) in system.BoundedRows.Zip(least.Duals ?? []))
        {
            var weight = Math.Abs(dual) * system[row].Unit;
            certificate.Add(row, weight > Tolerances.Negligible ? dual : 0);
        }

        return () => least.Values is { } point && certificate.ProvesEmpty(point);
    }

    public double ValueOf(int quantity) => system[quantity].Terms.ValueAt(Point);

    public double ReducedCost(int quantity) => quantity < reduced.Length ? reduced[quantity] : 0;

    public double Penalty(int quantity, double target) => Math.Max(0, ReducedCost(quantity) * (target - ValueOf(quantity)));

    public void Dispose() => program.Dispose();

    private void LoadBounds()
    {
        for (var quantity = 0; quantity < system.Count; quantity++)
        {
            var (lower, upper) = (system.Lower[quantity], system.Upper[quantity]);
            if (quantity == loaded.Count)
            {
                program.AddRow(new CrispRow("", system[quantity].Terms, lower, upper));
                loaded.Add((lower, upper));
            }
            else if (loaded[quantity] != (lower, upper))
            {
                loaded[quantity] = (lower, upper);
                if (quantity < system.VariableCount)
                {
                    program.SetBounds(quantity, lower, upper);
                }
                else
                {
                    program.SetRowBounds(quantity - system.VariableCount, lower, upper);
                }
            }
        }
    }
}
