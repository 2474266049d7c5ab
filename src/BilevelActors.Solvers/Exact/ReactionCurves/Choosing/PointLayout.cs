using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Choosing;

/// <summary>
/// Where each variable of a model lies once the curves are known. A quota that one follower sees is part of that follower's
/// point; a shared one stays the leader's.
/// </summary>
internal sealed class PointLayout
{
    public const int Leader = CrispModel.LeaderOwned;

    /// <summary>Each cut can multiply the corners of a piece with ties, so only small ones are cut, and only twice.</summary>
    private const int MostCornersOfATie = 4;
    private const int MostCutsOfATie = 2;

    private readonly ReactionCurve[] curves;
    private readonly int[] cuts;
    private readonly bool[] hasCost;

    public PointLayout(CrispModel model, ReactionCurve[] curves)
    {
        (this.curves, cuts, hasCost) = (curves, new int[curves.Length], new bool[curves.Length]);
        Places = new (int Holder, int Entry)[model.Variables.Length];
        var watchers = new int[Places.Length];
        for (var follower = 0; follower < model.Followers.Length; follower++)
        {
            var variables = model.Followers[follower].Variables;
            for (var entry = 0; entry < variables.Length; entry++)
            {
                Places[variables[entry]] = (follower, entry);
            }

            if (model.FollowerProblems[follower].Seen is [var quota])
            {
                Places[quota] = (follower, variables.Length);
                watchers[quota]++;
            }
        }

        var own = ImmutableArray.CreateBuilder<CrispVariable>();
        foreach (var variable in model.Leader.Variables.Where(variable => watchers[variable] != 1))
        {
            Places[variable] = (Leader, own.Count);
            own.Add(model.Variables[variable]);
        }

        OwnVariables = own.ToImmutable();
    }

    /// <summary>For each variable of the model, the follower whose point holds it (or the leader) and its place there.</summary>
    public (int Holder, int Entry)[] Places { get; }

    /// <summary>The leader's remaining variables.</summary>
    public ImmutableArray<CrispVariable> OwnVariables { get; }

    /// <summary>Terms that concern one follower only, over the entries of its points; otherwise null.</summary>
    public (int Follower, ImmutableArray<Term> Terms)? Localised(ImmutableArray<Term> terms)
    {
        var follower = terms.IsEmpty ? Leader : Places[terms[0].Variable].Holder;
        foreach (var term in terms)
        {
            if (Places[term.Variable].Holder != follower)
            {
                return null;
            }
        }

        static Term Local(Term term, (int Holder, int Entry)[] places) => term with { Variable = places[term.Variable].Entry };
        return follower == Leader ? null : (follower, ImmutableArray.CreateRange(terms, Local, Places));
    }

    /// <summary>As <see cref="Localised"/>, if that follower's pieces can take one more cut. The cut is counted.</summary>
    public (int Follower, ImmutableArray<Term> Terms)? TryCut(ImmutableArray<Term> terms) =>
        Localised(terms) is (var follower, _) local && Widest(follower) is var widest
        && (widest <= 2 || (widest <= MostCornersOfATie && cuts[follower]++ < MostCutsOfATie))
            ? local
            : null;

    /// <summary>
    /// Whether a convex cost of these terms can be carried by corners of one follower's pieces. The kinks of two costs would
    /// cross inside a piece with ties, so it takes only the first.
    /// </summary>
    public bool TryCarry(ImmutableArray<Term> terms)
    {
        if (Localised(terms) is not var (follower, _) || Array.Exists(curves[follower].Pieces, piece => piece.Rays.Length > 0))
        {
            return false;
        }

        var (isFirst, widest) = (!hasCost[follower], Widest(follower));
        hasCost[follower] = true;
        return widest <= 2 || (widest <= MostCornersOfATie && isFirst);
    }

    private int Widest(int follower)
    {
        var widest = 0;
        foreach (var piece in curves[follower].Pieces)
        {
            widest = Math.Max(widest, piece.Corners.Length + piece.Rays.Length);
        }

        return widest;
    }
}
