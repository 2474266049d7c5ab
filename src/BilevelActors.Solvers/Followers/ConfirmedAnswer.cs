using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Rationals;

namespace BilevelActors.Solvers.Followers;

/// <summary>A follower's best answers, worked out in rationals and rounded, for when floating point is in doubt.</summary>
internal sealed class ConfirmedAnswer(FollowerProblem follower)
{
    /// <summary>A search asks for many answers.</summary>
    private const long Budget = RationalSolver.UsualBudget / 10;

    private static readonly Rational Far = Tolerances.FarBound.ToRational();

    private readonly int own = follower.Variables.Length;
    private readonly RationalProblem? problem =
        RationalSolver.Fits(follower.Variables.Length, follower.Rows.Length) ? RationalAnswer.ProblemOf(follower) : null;

    /// <summary>Null past the budget.</summary>
    /// <exception cref="OperationCanceledException">The question was abandoned.</exception>
    public FollowerAnswer? To(double[] decision, ImmutableArray<Term> tieBreak, CancellationToken cancellation)
    {
        if (problem is null)
        {
            return null;
        }

        var budget = new WorkBudget(Budget, cancellation);
        var exact = Array.ConvertAll(decision, value => (DeltaRational)value.ToRational());
        FollowerAnswer In(RationalProblem region)
        {
            var (status, best) = new RationalAnswer(region, own, budget).To(exact);
            return new(status, best?.Values.Take(own).Select(value => value.Real.ToDouble()).ToArray());
        }

        try
        {
            var tied = tieBreak.IsDefaultOrEmpty
                ? null
                : In(problem with { Costs = [.. problem.Costs, RationalProblem.Exact(tieBreak)] });
            return tied is { Status: not SolveStatus.Unbounded } ? tied : WithoutFarBounds(problem, In) ?? In(problem);
        }
        catch (NumericalTroubleException)
        {
            return null;
        }
    }

    /// <summary>Without those bounds a tie has no far corner, at which the answer would lose its last digits.</summary>
    private FollowerAnswer? WithoutFarBounds(RationalProblem bounded, Func<RationalProblem, FollowerAnswer> solve)
    {
        var open = Array.ConvertAll(bounded.Bounds, each => (
            each.Lower < -Far ? Rational.NegativeInfinity : each.Lower,
            each.Upper > Far ? Rational.PositiveInfinity : each.Upper));
        return !open.SequenceEqual(bounded.Bounds) && solve(bounded with { Bounds = open }) is { Values: { } values } near
            && values.Zip(follower.Variables).All(each => each.First >= each.Second.Lower && each.First <= each.Second.Upper)
                ? near
                : null;
    }
}
