using BilevelActors.Modeling;

namespace BilevelActors.Differential;

/// <summary>Verification must pass the exact optimum and reject plans with a plain flaw.</summary>
/// <remarks>
/// A flaw is plain at a hundred times the tolerance, and a plan holds plainly at a thousandth of it. Between the two either
/// answer is right, and so it is for a plan that was stepped back from a jump.
/// </remarks>
public sealed class VerifyCheck(ExactModel model, PlanJudge judge, Func<Dictionary<string, double>, Verification> verify)
{
    private static readonly Rational PlainFlaw = Rational.PowerOfTen(-4);
    private static readonly Rational PlainHold = Rational.PowerOfTen(-9);

    /// <summary>The first wrong answer, or null.</summary>
    public Finding? Of(Truth truth)
    {
        var best = Written(truth.Plan);
        if (truth is { Kind: TruthKind.Attained, IsNearJump: false }
            && judge.FlawOf(best, PlainHold) is null
            && verify(Named(best)) is { Holds: false } rejection)
        {
            var causes = rejection.Broken.Select(breach => $"{breach.Name} is broken by {breach.Amount}").Concat(
                rejection.Followers.Where(each => each.Deviates).Select(each => $"{each.Objective} would gain {each.Gain}"));
            return new(Verdict.Wrong, "verify rejects the optimum", $"{causes.First()} at {Shown(best)}");
        }

        return (
            from plan in Suspects(truth).Select(Written)
            let flaw = judge.FlawOf(plan, PlainFlaw)
            where flaw is not null && verify(Named(plan)).Holds
            let kind = flaw.IsDeviation ? "verify passes a worse answer" : "verify passes a breach"
            select new Finding(Verdict.Wrong, kind, $"{flaw.Text} at {Shown(plan)}")).FirstOrDefault();
    }

    private static Rational[] Written(ImmutableArray<Rational> plan) => [.. plan.Select(value => Rational.Of(value.ToDouble()))];

    /// <summary>The plan that the leader would dictate, and the optimum with one variable moved.</summary>
    private IEnumerable<ImmutableArray<Rational>> Suspects(Truth truth)
    {
        if (new BruteForceSolver(model.Dictated()).Solve() is { Kind: TruthKind.Attained } dictated)
        {
            yield return dictated.Plan;
        }

        for (var index = 0; truth.HasValue && index < truth.Plan.Length; index++)
        {
            var (variable, value) = (model.Variables[index], truth.Plan[index]);
            var step = variable.IsInteger ? 1 : Rational.Max(1, value.Abs()) / 100;
            foreach (var moved in (Rational[])[value - step, value + step])
            {
                if (!(moved < variable.Lower || moved > variable.Upper))
                {
                    yield return truth.Plan.SetItem(index, moved);
                }
            }
        }
    }

    private Dictionary<string, double> Named(Rational[] plan) =>
        model.Variables.Zip(plan).ToDictionary(pair => pair.First.Name, pair => pair.Second.ToDouble());

    private string Shown(Rational[] plan) =>
        string.Join(", ", model.Variables.Zip(plan, (variable, value) => $"{variable.Name} = {value}"));
}
