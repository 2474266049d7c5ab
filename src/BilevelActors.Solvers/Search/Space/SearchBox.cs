using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;

namespace BilevelActors.Solvers.Search.Space;

/// <summary>
/// A finite range for each of the leader's variables, as tight as the rows imply. A decision lists those variables in the
/// leader's order.
/// </summary>
internal sealed class SearchBox
{
    /// <summary>Variables times entries up to which each range is worked out on all rows at once.</summary>
    private const long MostJointWork = 2_000_000;

    /// <summary>An open side is closed at this many times the size of the model's own numbers.</summary>
    private const double Reach = 10;

    private readonly CrispModel model;
    private readonly List<string> guessed = [];

    private SearchBox(CrispModel model)
    {
        this.model = model;
        var own = model.Leader.Variables.Select(variable => model.Variables[variable]).ToList();
        Lower = [.. own.Select(variable => variable.Lower)];
        Upper = [.. own.Select(variable => variable.Upper)];
        IsInteger = [.. own.Select(variable => variable.IsInteger)];
        OwnRows =
        [
            .. model.Parties.SelectMany(party => party.Rows)
                .Where(row => row.Terms.All(term => model.OwnerOf(term.Variable) == CrispModel.LeaderOwned))
                .Select(row => row with { Terms = OwnPartOf(row.Terms) }),
        ];
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public bool[] IsInteger { get; }

    public int Count => Lower.Length;

    /// <summary>The rows that a decision alone keeps or breaks, over its indices.</summary>
    public ImmutableArray<CrispRow> OwnRows { get; }

    /// <summary>The ranges that nothing in the model closes, such as <c>x from 0 to 100</c>.</summary>
    public IReadOnlyList<string> Guessed => guessed;

    /// <exception cref="OperationCanceledException">The work was stopped.</exception>
    public static SearchBox Of(CrispModel model, CancellationToken stop)
    {
        var box = new SearchBox(model);
        var joint = model.JointRegion(CrispObjective.None);
        if (box.Count * joint.Rows.Sum(row => (long)row.Terms.Length) > MostJointWork)
        {
            foreach (var follower in model.FollowerProblems)
            {
                var variables = follower.Variables.AddRange(follower.Seen.Select(seen => model.Variables[seen]));
                var seen = follower.Seen.Select((variable, k) => (box.PlaceOf(variable), follower.Variables.Length + k));
                box.Tighten(new(variables, follower.Rows, CrispObjective.None), seen, stop);
            }

            box.Propagate();
        }
        else
        {
            box.Tighten(joint, model.Leader.Variables.Index(), stop);
        }

        box.Close(joint);
        return box;
    }

    public double Width(int at) => Upper[at] - Lower[at];

    /// <summary>The nearest value that a variable may take.</summary>
    public double Snapped(int at, double value) =>
        Math.Clamp(IsInteger[at] ? Math.Round(value) : value, Lower[at], Upper[at]) + 0.0;

    /// <summary>The index in a decision of one of the model's variables.</summary>
    public int PlaceOf(int variable) => model.Leader.Variables.BinarySearch(variable);

    /// <summary>The terms on the leader's variables, over a decision's indices.</summary>
    public ImmutableArray<Term> OwnPartOf(ImmutableArray<Term> terms) =>
    [
        .. terms.Where(term => model.OwnerOf(term.Variable) == CrispModel.LeaderOwned)
            .Select(term => term with { Variable = PlaceOf(term.Variable) }),
    ];

    private void Tighten(LinearProblem region, IEnumerable<(int At, int Column)> variables, CancellationToken stop)
    {
        if (region.HasCrossedLimits)
        {
            return;
        }

        using var program = LinearSolver.Load(region);
        double? Furthest(int column, Sense sense)
        {
            stop.ThrowIfCancellationRequested();
            program.SetObjective(new("range", sense, [new(column, 1)]));
            return program.Solve(cancellation: CancellationToken.None) is { Status: SolveStatus.Optimal } solution
                ? solution.Value
                : null;
        }

        foreach (var (at, column) in variables.Where(variable => !IsInteger[variable.At] || Width(variable.At) > 1))
        {
            Narrow(at, Furthest(column, Sense.Minimize) ?? Lower[at], Furthest(column, Sense.Maximize) ?? Upper[at]);
        }
    }

    /// <summary>Bounds that would cross are left to meet; the rows still judge every decision.</summary>
    private void Narrow(int at, double lower, double upper)
    {
        Lower[at] = Math.Max(Lower[at], Math.Min(lower, Upper[at]));
        Upper[at] = Math.Min(Upper[at], Math.Max(upper, Lower[at]));
    }

    private void Propagate()
    {
        foreach (var (terms, limit) in OwnRows.SelectMany(
            row => new[] { (row.Terms, row.Upper), (row.Terms.Times(-1), -row.Lower) }))
        {
            double LeastOf(Term term) => term.Coefficient * (term.Coefficient > 0 ? Lower : Upper)[term.Variable];
            var room = limit - terms.Sum(LeastOf);
            foreach (var (at, coefficient) in double.IsFinite(room) ? terms : [])
            {
                var furthest = (coefficient > 0 ? Lower : Upper)[at] + (room / coefficient);
                Narrow(at, coefficient > 0 ? Lower[at] : furthest, coefficient > 0 ? furthest : Upper[at]);
            }
        }
    }

    private void Close(LinearProblem joint)
    {
        var reach = new Lazy<double>(() => Reach * LargestNumberIn(joint));
        for (var at = 0; at < Count; at++)
        {
            var isOpen = double.IsInfinity(Width(at));
            if (isOpen)
            {
                var inside = Math.Max(Lower[at], Math.Min(0, Upper[at]));
                Lower[at] = double.IsFinite(Lower[at]) ? Lower[at] : inside - reach.Value - Math.Abs(inside);
                Upper[at] = double.IsFinite(Upper[at]) ? Upper[at] : inside + reach.Value + Math.Abs(inside);
            }

            Lower[at] = IsInteger[at] ? Math.Ceiling(Lower[at] - Tolerances.DerivedIntegrality) : Lower[at];
            Upper[at] = Math.Max(Lower[at], IsInteger[at] ? Math.Floor(Upper[at] + Tolerances.DerivedIntegrality) : Upper[at]);
            if (isOpen)
            {
                guessed.Add(FormattableString.Invariant(
                    $"{model.Variables[model.Leader.Variables[at]].Name} from {Lower[at]:G6} to {Upper[at]:G6}"));
            }
        }
    }

    /// <summary>The largest value that a bound, or one term against its row's limit, gives any variable.</summary>
    private static double LargestNumberIn(LinearProblem joint) => joint.Rows
        .SelectMany(row => row.Terms.SelectMany(term => new[] { row.Lower / term.Coefficient, row.Upper / term.Coefficient }))
        .Concat(joint.Variables.SelectMany(variable => new[] { variable.Lower, variable.Upper }))
        .Where(double.IsFinite)
        .Append(1)
        .Max(Math.Abs);
}
