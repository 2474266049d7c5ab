using BilevelActors.Modeling.Crisp;
using Google.OrTools.LinearSolver;

namespace BilevelActors.Numerics.OrTools;

/// <summary>Variables and rows loaded into one OR-Tools back end. The objective is always minimised.</summary>
internal sealed class NativeProblem : IDisposable
{
    private static readonly TimeSpan InterruptInterval = TimeSpan.FromMilliseconds(50);

    public NativeProblem(
        string backEnd,
        ImmutableArray<CrispVariable> variables,
        ImmutableArray<CrispRow> rows,
        bool keepIntegers
    )
    {
        Solver =
            Solver.CreateSolver(backEnd) ?? throw new InvalidOperationException($"OR-Tools has no {backEnd} on this platform.");
        Columns = new Variable[variables.Length];
        for (var column = 0; column < Columns.Length; column++)
        {
            var variable = variables[column];
            Columns[column] = Solver.MakeVar(variable.Lower, variable.Upper, keepIntegers && variable.IsInteger, "");
        }

        foreach (var row in rows)
        {
            AddRow(row);
        }
    }

    public Solver Solver { get; }

    public Variable[] Columns { get; }

    public List<Constraint> Rows { get; } = [];

    public int AddRow(CrispRow row)
    {
        var native = Solver.MakeConstraint(row.Lower, row.Upper);
        foreach (var term in row.Terms)
        {
            native.SetCoefficient(Columns[term.Variable], term.Coefficient);
        }

        Rows.Add(native);
        return Rows.Count - 1;
    }

    /// <summary>Minimises <paramref name="factor"/> times the objective's cost.</summary>
    public void SetObjective(CrispObjective objective, double factor = 1)
    {
        var native = Solver.Objective();
        native.Clear();
        foreach (var term in objective.Terms)
        {
            native.SetCoefficient(Columns[term.Variable], factor * objective.Sign * term.Coefficient);
        }

        native.SetOffset(factor * objective.Sign * objective.Constant);
    }

    public Solver.ResultStatus Solve(MPSolverParameters parameters, CancellationToken cancellation)
    {
        if (!cancellation.CanBeCanceled)
        {
            return Solver.Solve(parameters);
        }

        if (cancellation.IsCancellationRequested)
        {
            return Solver.ResultStatus.NOT_SOLVED;
        }

        // A back end forgets an interrupt that comes before it has started, so the interrupt is repeated.
        var solving = true;
        using var registration = cancellation.Register(() =>
            new Thread(() =>
            {
                while (InterruptIf(() => solving))
                {
                    Thread.Sleep(InterruptInterval);
                }
            })
            {
                IsBackground = true,
            }.Start()
        );
        try
        {
            return Solver.Solve(parameters);
        }
        finally
        {
            lock (Columns)
            {
                solving = false;
            }
        }
    }

    /// <summary>The solution. A whole number that scaling has left a few bits off is made whole again.</summary>
    public double[] Values() =>
        Array.ConvertAll(
            Columns,
            column =>
            {
                var value = column.SolutionValue();
                var whole = Math.Round(value);
                return Math.Abs(value - whole) <= Tolerances.UnscalingError * Math.Abs(value) ? whole : value;
            }
        );

    public void Dispose()
    {
        // The wrappers own nothing, but each would otherwise wait in the finalizer queue.
        Array.ForEach(Columns, column => column.Dispose());
        Rows.ForEach(row => row.Dispose());
        Solver.Dispose();
    }

    private bool InterruptIf(Func<bool> solving)
    {
        lock (Columns)
        {
            if (solving())
            {
                Solver.InterruptSolve();
            }

            return solving();
        }
    }
}
