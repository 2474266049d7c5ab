using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Parametric;
using BilevelActors.Solvers.Exact.ReactionCurves.Tracing;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

/// <summary>
/// The leader's problem once the curves are known: one point from each follower's menu, and values for its remaining variables.
/// A shared quota is tied to each point by a row.
/// </summary>
internal sealed class ChoiceProblem
{
    private const int Leader = PointLayout.Leader;

    private readonly CrispModel model;
    private readonly ReactionCurve[] curves;
    private readonly CurveQuestion[] ranges;
    private readonly (int Holder, int Entry)[] places;

    /// <summary>The leader's rows that concern one follower only, and so cut its pieces and couple nothing.</summary>
    private readonly List<CrispRow>?[] localRows;
    private readonly Menu[] emptyMenus;

    /// <param name="model">The model.</param>
    /// <param name="cost">The linear cost.</param>
    /// <param name="convexCosts">Further costs, each of which <see cref="PointLayout.TryCarry"/> has taken.</param>
    /// <param name="quotas">The curves.</param>
    public ChoiceProblem(CrispModel model, CrispObjective cost, ImmutableArray<ConvexCost> convexCosts, QuotaCurves quotas)
    {
        (this.model, curves, ranges) = (model, quotas.Curves, quotas.Ranges);
        Layout = new(model, curves);
        places = Layout.Places;
        localRows = new List<CrispRow>?[curves.Length];
        var weights = Array.ConvertAll(curves, _ => (Rows: new List<int>(), Weights: new List<Weight>()));
        var rows = new List<CrispRow>();

        void Weigh(int follower, int row, int entry, double coefficient)
        {
            var (touched, list) = weights[follower];
            if (row >= 0 && (touched.Count == 0 || touched[^1] != row))
            {
                touched.Add(row);
            }

            list.Add(new(row < 0 ? 0 : touched.Count, entry, coefficient));
        }

        ImmutableArray<Term> Spread(ImmutableArray<Term> terms, int row)
        {
            var remaining = ImmutableArray.CreateBuilder<Term>();
            foreach (var (variable, coefficient) in terms)
            {
                if (places[variable] is (not Leader and var follower, var entry))
                {
                    Weigh(follower, row, entry, coefficient);
                }
                else
                {
                    remaining.Add(new(places[variable].Entry, coefficient));
                }
            }

            return remaining.ToImmutable();
        }

        foreach (var row in model.Leader.Rows)
        {
            if (Layout.TryCut(row.Terms) is var (follower, terms))
            {
                (localRows[follower] ??= []).Add(row with { Terms = terms });
            }
            else
            {
                rows.Add(row with { Terms = Spread(row.Terms, rows.Count) });
            }
        }

        for (var follower = 0; follower < curves.Length; follower++)
        {
            if (model.FollowerProblems[follower] is { Seen: [var quota] } problem && places[quota].Holder == Leader)
            {
                Weigh(follower, rows.Count, problem.Variables.Length, 1);
                rows.Add(new(problem.Name, [new(places[quota].Entry, -1)], 0, 0));
            }
        }

        Own = new(Layout.OwnVariables, [.. rows], cost with { Terms = Spread(cost.Terms, -1) });
        emptyMenus =
        [
            .. weights.Select((each, follower) => new Menu([.. each.Rows], [.. each.Weights], [], ranges[follower].IsInteger)),
        ];
        foreach (var convex in convexCosts)
        {
            var (follower, terms) = Layout.Localised(convex.Quantity.Terms)!.Value;
            var menu = emptyMenus[follower];
            emptyMenus[follower] =
                menu with { Costs = [.. menu.Costs, convex with { Quantity = convex.Quantity with { Terms = terms } }] };
        }
    }

    public PointLayout Layout { get; }

    /// <summary>The leader's remaining variables, with their part of the coupling rows and of the cost.</summary>
    public LinearProblem Own { get; }

    /// <summary>How many times the curves' own margins a plan keeps from their jumps.</summary>
    public double Caution { get; init; } = 1;

    /// <param name="upToJumps">Whether the pieces reach the jumps, which gives true bounds but not always a true plan.</param>
    public Menu[] Menus(bool upToJumps) => [.. emptyMenus.Select((_, follower) => MenuOf(follower, upToJumps))];

    /// <summary>A follower's menu, or only one piece of it.</summary>
    public Menu MenuOf(int follower, bool upToJumps, int? onlyPiece = null)
    {
        var (menu, range, pieces) = (emptyMenus[follower], ranges[follower], curves[follower].Pieces);
        var options = new List<Option>(pieces.Length);
        for (var index = onlyPiece ?? 0; index <= (onlyPiece ?? pieces.Length - 1); index++)
        {
            var (lower, upper) = upToJumps ? (range.Lower, range.Upper) : UsableQuotas(pieces[index], Caution);
            var shape = pieces[index].WithQuotaIn(Math.Max(range.Lower, lower), Math.Min(range.Upper, upper));
            foreach (var row in localRows[follower] ?? [])
            {
                shape = shape is null ? null : Within(shape, row, model.FollowerProblems[follower].Variables);
            }

            if (range.IsInteger && shape?.QuotaSpan() is var (least, most))
            {
                shape = shape.WithQuotaIn(WholeQuota.AtLeast(least), WholeQuota.AtMost(most));
            }

            if (shape is not null)
            {
                options.Add(menu.OptionOf(index, shape.WithKinksOf(menu.Costs, range.IsInteger)));
            }
        }

        return menu with
        {
            Options = [.. options],
        };
    }

    /// <summary>The follower held to one point.</summary>
    public Menu FixedMenu(int follower, Pick pick) => emptyMenus[follower].FixedAt(pick);

    /// <summary>Whether a point lies within so many margins of a jump, where the follower would answer otherwise.</summary>
    public bool IsAtJump(int follower, Pick pick, double margins = 1)
    {
        var ((lower, upper), quota) = (UsableQuotas(curves[follower].Pieces[pick.Piece], margins * Caution), pick.Point[^1]);
        return (quota < lower && !Breakpoint.Coincide(quota, lower)) || (quota > upper && !Breakpoint.Coincide(quota, upper));
    }

    /// <summary>Every variable of the model.</summary>
    public double[] PlanOf(Choice choice) =>
        [
            .. places.Select(
                (place, index) =>
                {
                    var (variable, value) = (
                        model.Variables[index],
                        place.Holder == Leader ? choice.Own[place.Entry] : choice.Picks![place.Holder].Point[place.Entry]
                    );
                    return variable.IsInteger ? Math.Round(value) : Math.Min(Math.Max(value, variable.Lower), variable.Upper);
                }
            ),
        ];

    /// <summary>The points and remaining variables of a plan. Its pieces are not known.</summary>
    public (Pick[] Picks, double[] Own) PartsOf(double[] plan) =>
        (
            [
                .. model.Followers.Select(
                    (party, follower) =>
                        new Pick(
                            -1,
                            [
                                .. party.Variables.Select(variable => plan[variable]),
                                model.FollowerProblems[follower].Seen is [var quota] ? plan[quota] : 0,
                            ]
                        )
                ),
            ],
            [.. plan.Where((_, variable) => places[variable].Holder == Leader)]
        );

    /// <summary>A piece has one integer pattern. Its terms move to the limits, so that a big-M earns no tolerance.</summary>
    private static CurvePiece? Within(CurvePiece piece, CrispRow row, ImmutableArray<CrispVariable> variables)
    {
        bool IsWhole(Term term) => term.Variable < variables.Length && variables[term.Variable].IsInteger;
        if (!row.Terms.Any(IsWhole) || row.Terms.All(IsWhole))
        {
            return piece.Within(row.Terms, row.Lower, row.Upper);
        }

        double[] whole = [.. row.Terms.Where(IsWhole).Select(term => term.Coefficient * piece.Corners[0][term.Variable])];
        var (rest, sum) = (row.Terms.RemoveAll(IsWhole), whole.Sum());
        var error = Tolerances.SumRounding * whole.Sum(Math.Abs);
        return piece.Within(rest, row.Lower - sum, row.Upper - sum)
            ?? piece.Within(rest, row.Lower - sum - error, row.Upper - sum + error);
    }

    private static (double Lower, double Upper) UsableQuotas(CurvePiece piece, double margins)
    {
        if (margins == 1)
        {
            return (piece.Lower, piece.Upper);
        }

        var (least, most) = piece.QuotaSpan();
        double Widened(double limit, double end) => Breakpoint.Coincide(limit, end) ? limit : end + (margins * (limit - end));
        return (Widened(piece.Lower, least), Widened(piece.Upper, most));
    }
}
