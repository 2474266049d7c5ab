using BilevelActors.BruteForce.Solving;

namespace BilevelActors.BruteForce;

/// <summary>Why a plan does not hold.</summary>
/// <param name="IsDeviation">True if a follower has a better answer, and false if a row or domain is broken.</param>
/// <param name="Text">What is wrong, and by how much.</param>
public sealed record Flaw(bool IsDeviation, string Text);

/// <summary>Judges plans in exact arithmetic, with allowances that follow the numbers at the plan.</summary>
public sealed class PlanJudge
{
    /// <summary>What adding up a row's terms in doubles can cost, relative to the largest.</summary>
    private static readonly Rational Rounding = Rational.PowerOfTen(-14);

    private readonly ExactModel model;
    private readonly AnswerList[] followers;

    internal PlanJudge(ExactModel model, AnswerList[] followers) => (this.model, this.followers) = (model, followers);

    /// <summary>The first flaw of a plan, or null if it holds. A tolerance of zero allows nothing at all.</summary>
    public Flaw? FlawOf(IReadOnlyList<Rational> plan, Rational tolerance)
    {
        // Rows are judged with the domains met exactly, so that no large coefficient turns a hair into an amount.
        Rational[] point = [.. model.Variables.Zip(plan, IntoDomain)];
        foreach (var (variable, given, settled) in model.Variables.Zip(plan, point))
        {
            if ((given - settled).Abs() > tolerance * (variable.IsInteger ? 1 : Rational.Max(1, settled.Abs())))
            {
                return new(IsDeviation: false, $"{variable.Name} = {given} is outside its domain");
            }
        }

        foreach (var row in model.Parties.SelectMany(party => party.Rows))
        {
            // Integers are exact, so their terms earn no allowance.
            var size = Rational.Max(Unit(row.Excess, row.Excess.Support), row.Excess.LargestTerm(model.Continuous, point));
            var excess = row.Excess.At(point);
            if (excess > (tolerance * size) + RoundingOf(row.Excess, point, tolerance))
            {
                return new(IsDeviation: false, $"{row.Name} is broken by {excess}");
            }
        }

        return followers.Select(each => DeviationOf(each, point, tolerance)).FirstOrDefault(flaw => flaw is not null);
    }

    private static Rational IntoDomain(Variable variable, Rational value)
    {
        var inside = variable.Lower is { } lower && value < lower ? lower
            : variable.Upper is { } upper && value > upper ? upper
            : value;
        return variable.IsInteger ? inside.Round() : inside;
    }

    /// <summary>One, or the largest coefficient if that is less: small units must not hide a breach.</summary>
    private static Rational Unit(Affine expression, IEnumerable<int> variables) =>
        Rational.Min(1, expression.LargestCoefficient(variables));

    private static Rational RoundingOf(Affine expression, Rational[] point, Rational tolerance) =>
        tolerance.IsZero ? 0 : Rounding * expression.LargestTerm(expression.Support, point);

    private Flaw? DeviationOf(AnswerList answers, Rational[] point, Rational tolerance)
    {
        var follower = answers.Follower;
        int[] leaders = [.. model.Leader.Variables];
        var decision = leaders.Select(index => Affine.Variable(point.Length, index) - point[index])
            .SelectMany(offset => (Affine[])[offset, -offset]);
        var extended = Array.ConvertAll(point, value => (Extended)value);

        Answer? BestWithin(Func<Affine, Rational> room) =>
            new AnswerList(model, follower, [.. model.LimitsOf(follower).Select(limit => limit - room(limit))], decision)
                .BestAt(extended);

        // The decision may lie a hair outside those that have an answer. Rivals then get the least allowance that gives one.
        var best = answers.BestAt(extended)
            ?? BestWithin(limit => limit.Support.Any(leaders.Contains) ? RoundingOf(limit, point, tolerance) : 0)
            ?? BestWithin(limit => Rational.Max(0, limit.At(point)));
        if (best is null)
        {
            return new(IsDeviation: true, $"{follower.Name} can improve without limit");
        }

        var rival = point.ToArray();
        foreach (var (index, value) in follower.Variables.Zip(best.Values))
        {
            rival[index] = value.At(point);
        }

        foreach (var ((name, cost, _), least) in follower.Objectives.Zip(best.Costs))
        {
            var size = Rational.Max(cost.LargestTerm(follower.Variables, point), cost.LargestTerm(follower.Variables, rival));

            // A best answer to a decision that differs only in its last digits has no flaw either.
            var sway = tolerance * least.LargestTerm(model.Continuous, point);
            var allowed = tolerance * (Rational.Max(size, Unit(cost, follower.Variables)) + sway);
            var gain = cost.At(point) - cost.At(rival);
            if (gain > allowed)
            {
                return new(IsDeviation: true, $"{follower.Name} would gain {gain} in {name}");
            }

            // A plan that the rows' allowance makes better than the exact best does not tie with it.
            if (-gain > tolerance * allowed)
            {
                return null;
            }
        }

        return null;
    }
}
