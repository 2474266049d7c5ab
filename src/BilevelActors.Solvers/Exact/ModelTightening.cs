using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Rationals;

namespace BilevelActors.Solvers.Exact;

/// <summary>
/// Replaces idle bounds and big-M coefficients by numbers of the size that the rows allow. At every decision within the
/// leader's own limits, each follower keeps exactly the choices that it had. So a follower is tightened only by its own rows
/// and by those limits, and never by a leader's row on followers' variables.
/// </summary>
internal static class ModelTightening
{
    /// <summary>The same plans and answers. It is the same object when nothing is worth tightening.</summary>
    public static CrispModel Tightened(this CrispModel model)
    {
        var implied = new ImpliedBounds(model.Variables);
        bool IsLeaders(int variable) => model.OwnerOf(variable) == CrispModel.LeaderOwned;
        implied.Narrow([.. model.Leader.Rows.Where(row => row.Terms.All(term => IsLeaders(term.Variable)))], IsLeaders);
        foreach (var follower in model.Followers)
        {
            implied.Narrow(follower.Rows, variable => !IsLeaders(variable));
        }

        ImmutableArray<CrispVariable> variables = [.. model.Variables.Select((each, j) => WithNearBounds(each, implied[j]))];
        var parties = model.Parties
            .Select(party => party with { Rows = [.. party.Rows.Select(row => WithSmallM(row, model, implied))] })
            .ToList();
        return variables.SequenceEqual(model.Variables)
            && parties.SelectMany(party => party.Rows).SequenceEqual(model.Parties.SelectMany(party => party.Rows))
                ? model
                : new(model.Title, variables, parties[0], [.. parties.Skip(1)]);
    }

    /// <summary>A round number well above a size, so that what it limits never binds and no vertex is added.</summary>
    private static double RoundAbove(double size) => Math.Pow(10, Math.Ceiling(Math.Log10(Math.Max(1, 2 * size))));

    private static CrispVariable WithNearBounds(CrispVariable variable, (double Lower, double Upper) implied)
    {
        static double Near(double written, double needed) =>
            double.IsFinite(written) && RoundAbove(needed) is var near && near * Tolerances.WorthTightening <= written
                ? near
                : written;

        return variable with { Lower = -Near(-variable.Lower, -implied.Lower), Upper = Near(variable.Upper, implied.Upper) };
    }

    /// <summary>Shrinks a one-sided row's largest coefficient on a binary, if one of its values leaves the row idle.</summary>
    private static CrispRow WithSmallM(CrispRow row, CrispModel model, ImpliedBounds implied)
    {
        var binaries = row.Terms.RemoveAll(term => model.Variables[term.Variable] is not { IsInteger: true, Lower: 0, Upper: 1 });
        if (binaries.IsEmpty || double.IsFinite(row.Lower) == double.IsFinite(row.Upper))
        {
            return row;
        }

        var (sign, limit) = double.IsFinite(row.Upper) ? (1, row.Upper) : (-1, -row.Lower);
        var big = binaries.MaxBy(term => Math.Abs(term.Coefficient));
        var weight = sign * big.Coefficient;
        var most = -row.Terms.Where(term => term != big).Sum(term => implied.Least(term.Variable, -sign * term.Coefficient));
        var error = Tolerances.Roundoff * (Math.Abs(most) + Math.Abs(limit));
        var needed = RoundAbove(most - (limit - Math.Max(0, weight)) + error);
        if (!(needed * Tolerances.WorthTightening <= Math.Abs(weight)))
        {
            return row;
        }

        // Where the row binds at 1, its limit holds the big-M too, and only exact subtraction recovers the small rest.
        limit = weight > 0 ? (limit.ToRational() - weight.ToRational() + needed.ToRational()).ToDouble() : limit;
        var terms = row.Terms.Replace(big, big with { Coefficient = Math.CopySign(needed, big.Coefficient) });
        return sign > 0 ? row with { Terms = terms, Upper = limit } : row with { Terms = terms, Lower = -limit };
    }
}
