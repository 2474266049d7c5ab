using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

/// <summary>
/// Cuts off the parts of menus that lie far beyond what the coupling rows and a known cost allow, since they act as big-Ms in the
/// choice. Every cut leaves as much room again, so that no plan depends on its rounding.
/// </summary>
internal sealed class MenuPropagation
{
    private const double FarBeyond = 100;
    private const int MostRounds = 6;

    /// <summary>Each cut can multiply the corners of a piece with ties.</summary>
    private const int MostCorners = 40;

    private readonly Menu[] menus;
    private readonly (double Lower, double Upper)[] bounds;

    /// <summary>The cost, then each coupling row.</summary>
    private readonly CrispRow[] sums;

    private MenuPropagation(LinearProblem own, Menu[] menus, double cutoff)
    {
        (this.menus, bounds) = ([.. menus], [.. own.Variables.Select(variable => (variable.Lower, variable.Upper))]);
        sums = [own.Objective.NoWorseThan(cutoff), .. own.Rows];
    }

    /// <summary>Menus that hold every choice which meets the rows and costs at most the cutoff.</summary>
    public static Menu[] Tightened(LinearProblem own, Menu[] menus, double cutoff = double.PositiveInfinity)
    {
        var propagation = new MenuPropagation(own, menus, cutoff);
        var isChanged = true;
        for (var round = 0; isChanged && round < MostRounds; round++)
        {
            isChanged = propagation.Tighten(1) | propagation.Tighten(-1);
        }

        return propagation.menus;
    }

    private double LeastOf(Term term, int side) =>
        side * term.Coefficient * (side * term.Coefficient > 0 ? bounds[term.Variable].Lower : bounds[term.Variable].Upper);

    /// <summary>Propagates the upper limits of the sums, or of their negatives.</summary>
    private bool Tighten(int side)
    {
        var rooms = Array.ConvertAll(sums, sum => new Room(side > 0 ? sum.Upper : -sum.Lower));
        foreach (var menu in menus)
        {
            if (menu.Options.Length == 0)
            {
                return false;
            }

            for (var effect = 0; effect < menu.Stride; effect++)
            {
                if (rooms[menu.SumOf(effect)].IsLimited)
                {
                    rooms[menu.SumOf(effect)].Take(menu.LeastOf(effect, side));
                }
            }
        }

        var isChanged = false;
        foreach (var (sum, room) in sums.Zip(rooms).Where(each => each.Second.IsLimited))
        {
            var leasts = sum.Terms.Select(term => LeastOf(term, side)).ToList();
            leasts.ForEach(room.Take);
            foreach (var ((variable, coefficient), least) in sum.Terms.Zip(leasts))
            {
                var (lower, upper) = bounds[variable];
                var limit = room.MostFor(least) / (side * coefficient);
                bounds[variable] = side * coefficient > 0 ? (lower, Math.Min(upper, limit)) : (Math.Max(lower, limit), upper);
                isChanged |= bounds[variable] != (lower, upper);
            }
        }

        for (var follower = 0; follower < menus.Length; follower++)
        {
            for (var effect = 0; menus[follower] is { IsFixed: false, Costs: [] } menu && effect < menu.Stride; effect++)
            {
                if (rooms[menu.SumOf(effect)] is { IsLimited: true } room && Cut(menu, effect, side, room) is { } cut)
                {
                    (menus[follower], isChanged) = (cut, true);

                    // The room was measured with the menu as it was.
                    break;
                }
            }
        }

        return isChanged;
    }

    private static Menu? Cut(Menu menu, int effect, int side, Room room)
    {
        var least = menu.LeastOf(effect, side);
        var most = room.MostFor(least);
        var reach = Math.Abs(most) + (double.IsFinite(least) ? Math.Abs(least) : 0);
        return -menu.LeastOf(effect, -side) > FarBeyond * reach
            && Array.TrueForAll(menu.Options, option => option.Shape.Corners.Length <= MostCorners)
                ? menu.Within(menu.TermsOf(effect).Times(side), most + reach)
                : null;
    }

    /// <summary>What a sum's limit leaves when each of its parts is at its least.</summary>
    private sealed class Room(double limit)
    {
        private double taken;
        private double size;
        private int endless;

        public bool IsLimited => double.IsFinite(limit);

        public void Take(double least) => (taken, size, endless) =
            double.IsFinite(least) ? (taken + least, size + Math.Abs(least), endless) : (taken, size, endless + 1);

        /// <summary>The most that the part with this least value can be.</summary>
        public double MostFor(double least) => endless > (double.IsFinite(least) ? 0 : 1)
            ? double.PositiveInfinity
            : limit - taken + (double.IsFinite(least) ? least : 0) + (Tolerances.Roundoff * size);
    }
}
