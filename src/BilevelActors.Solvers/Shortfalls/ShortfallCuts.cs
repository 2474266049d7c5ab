using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Exact.ReactionCurves;
using BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

namespace BilevelActors.Solvers.Shortfalls;

/// <summary>
/// The leader's choice when no shortfall may exceed a level. A shortfall of one follower's own results only cuts that follower's
/// curve, so the coupling rows stay few however many shortfalls there are. The level is the last of the leader's variables.
/// </summary>
internal sealed record ShortfallCuts
{
    private readonly List<(int Index, CrispObjective Shortfall)>?[] local;

    public ShortfallCuts(CrispModel model, ImmutableArray<CrispObjective> shortfalls, QuotaCurves curves)
    {
        local = new List<(int, CrispObjective)>?[model.Followers.Length];
        var (layout, level) = (new PointLayout(model, curves.Curves), model.Variables.Length);
        var rows = new OrderedDictionary<string, (int Index, CrispRow Row)>();
        foreach (var (index, shortfall) in shortfalls.Index())
        {
            if (layout.TryCut(shortfall.Terms) is var (follower, terms))
            {
                (local[follower] ??= []).Add((index, shortfall with { Terms = terms }));
            }
            else
            {
                var name = FormattableString.Invariant($"shortfall {index}");
                rows[name] = (index, CrispRow.AtMost(name, shortfall.Terms.Add(new(level, -1)), -shortfall.Constant));
            }
        }

        var widened = model.WithLeaderVariables(new CrispVariable(Minimax.Goal, 0, 0))
            .WithLeaderRows(rows.Values.Select(each => each.Row));
        Problem = new(widened, CrispObjective.None, [], curves);
        Uncut = Problem.Menus(upToJumps: true);
        Shared =
        [
            .. from row in Problem.Own.Rows.Index()
               where rows.ContainsKey(row.Item.Name)
               select (rows[row.Item.Name].Index, row.Index),
        ];
    }

    public ChoiceProblem Problem { get; }

    /// <summary>The menus before any cut. At first they run up to the jumps, which gives true bounds.</summary>
    public Menu[] Uncut { get; init; }

    /// <summary>The shortfalls that are not one follower's own, each with the coupling row that stands for it.</summary>
    public ImmutableArray<(int Index, int Row)> Shared { get; }

    /// <summary>A follower's own shortfalls, over the entries of its points.</summary>
    public IReadOnlyList<(int Index, CrispObjective Shortfall)> OwnOf(int follower) =>
        (IReadOnlyList<(int, CrispObjective)>?)local[follower] ?? [];

    /// <param name="level">The level.</param>
    /// <param name="counts">Which shortfalls must keep to it; by default all.</param>
    public (LinearProblem Own, Menu[] Menus) At(double level, Predicate<int>? counts = null)
    {
        var (own, rows) = (Problem.Own, Problem.Own.Rows.ToBuilder());
        foreach (var (_, row) in Shared.Where(each => counts?.Invoke(each.Index) == false))
        {
            rows[row] = rows[row] with { Upper = double.PositiveInfinity };
        }

        Menu Cut(Menu menu, int follower)
        {
            foreach (var (index, shortfall) in OwnOf(follower))
            {
                menu = counts?.Invoke(index) == false ? menu : menu.Within(shortfall.Terms, level - shortfall.Constant);
            }

            return menu;
        }

        var variables = own.Variables.SetItem(own.Variables.Length - 1, new(Minimax.Goal, level, level));
        return (new(variables, rows.ToImmutable(), own.Objective), [.. Uncut.Select(Cut)]);
    }
}
