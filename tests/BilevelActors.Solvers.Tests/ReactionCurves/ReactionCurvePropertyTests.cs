using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Solvers.Exact.ReactionCurves;
using BilevelActors.Solvers.Exact.ReactionCurves.Choosing;
using BilevelActors.Solvers.Leader;
using BilevelActors.Solvers.Verifying;

namespace BilevelActors.Solvers.Tests.ReactionCurves;

public sealed class ReactionCurvePropertyTests
{
    private static readonly SolveOptions First = new() { Objective = "first", Method = "reaction-curves" };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Small_integer_models_agree_with_enumeration(bool shareQuota)
    {
        var solved = 0;
        for (var seed = 0; seed < 120; seed++)
        {
            var model = new QuotaModels(seed) { IntegerShare = 1, IntegerQuotas = true }.Next(followers: 2, shareQuota);
            var (result, best) = (Solve(model), BestOf(model.Leader, Equilibria(model)).FirstOrDefault());
            Assert.True(
                result.Status == (best is null ? SolveStatus.Infeasible : SolveStatus.Optimal),
                $"seed {seed}: {result.Status}"
            );
            foreach (var objective in best is null ? [] : model.Leader.Objectives)
            {
                Assert.True(objective.ValueAt(best) == result.Plan![objective.Name].Value, $"seed {seed}: {objective.Name}");
            }

            solved += best is null ? 0 : 1;
        }

        Assert.InRange(solved, 60, 119);
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void Equivalent_ways_of_writing_a_model_give_the_same_answer(bool integerQuotas, bool openBounds)
    {
        var solved = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var model = new QuotaModels(seed) { IntegerQuotas = integerQuotas, OpenBounds = openBounds }.Next(
                followers: 2,
                shareQuota: seed % 4 == 0
            );
            var expected = Solve(model);
            Assert.True(expected.Status != SolveStatus.Stopped, $"seed {seed}: {string.Join(' ', expected.Notes)}");
            (CrispModel Model, double Sign, int Threads)[] variants =
            [
                (Rewritten(model, party => party with { Rows = [.. party.Rows.Reverse()] }), 1, 1),
                (Rewritten(model, party => party with { Rows = party.Rows.AddRange(RedundantBounds(model, party)) }), 1, 1),
                (Rewritten(model, party => party with { Objectives = [.. party.Objectives.Select(Negated)] }), -1, 1),
                (model, 1, 3),
            ];
            foreach (var (variant, sign, threads) in variants)
            {
                var actual = Solve(variant, threads);
                Assert.True(expected.Status == actual.Status, $"seed {seed}: {expected.Status} became {actual.Status}");
                Assert.Equal(expected.Plan?["first"].Value ?? 0, sign * actual.Plan?["first"].Value ?? 0, 1e-6);
            }

            solved += expected.Plan is null ? 0 : 1;
        }

        Assert.InRange(solved, 10, 59);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Pricing_finds_the_optimum_of_the_whole_milp(bool integerQuotas)
    {
        using var solver = new BilevelSolver(1);
        var solved = 0;
        for (var seed = 0; seed < 12; seed++)
        {
            var model = Crowd(seed, integerQuotas);
            var (curves, ranges) = solver.Within(
                First,
                null,
                context => QuotaCurves.Of(model, context),
                TestContext.Current.CancellationToken
            );
            var problem = new ChoiceProblem(model, model.Leader.Objectives[0].AsCost(), [], new(curves, ranges));
            var whole = ChoiceMilp.Solve(
                problem.Own,
                problem.Menus(upToJumps: true),
                0,
                default,
                TestContext.Current.CancellationToken
            );

            var priced = solver.Solve(model, First, stop: TestContext.Current.CancellationToken);

            Assert.True(
                whole.Picks is null == priced.Plan is null,
                $"seed {seed}: {priced.Status} {string.Join(' ', priced.Notes)}"
            );
            if (priced.Plan is { } plan)
            {
                var sign = model.Leader.Objectives[0].Sign;
                Assert.InRange(
                    sign * priced.Bound!.Value,
                    whole.Cost - RelativeGap.Allowance(whole.Cost, 1e-6),
                    whole.Cost + 1e-7
                );
                Assert.Equal(whole.Cost, sign * plan["first"].Value, RelativeGap.Allowance(whole.Cost, 1e-5));
                solved++;
            }
        }

        Assert.InRange(solved, 6, 12);
    }

    /// <summary>Sixty followers that each have some answer, under two rows that couple them all.</summary>
    private static CrispModel Crowd(int seed, bool integerQuotas)
    {
        var model = new QuotaModels(seed) { IntegerQuotas = integerQuotas }.Next(followers: 60);
        model = Rewritten(model, party => party with { Rows = party.Rows.RemoveAll(row => row.Lower == row.Upper) });
        var (first, second) = (model.Leader.Objectives[0], model.Leader.Objectives[1]);
        var quotas = CrispRow.AtMost("quotas", [.. model.Leader.Variables.Select(variable => new Term(variable, 1))], 20.5);
        return model.WithLeader([quotas, second.NoWorseThan(-second.Sign * 12.3 * seed)], [first, second]);
    }

    private static SolveResult Solve(CrispModel model, int threads = 1)
    {
        using var solver = new BilevelSolver(threads);
        return solver.Within(
            First,
            null,
            context => ExactSolve.Run(model, context, explain: false),
            TestContext.Current.CancellationToken
        );
    }

    private static CrispModel Rewritten(CrispModel model, Func<CrispParty, CrispParty> rewrite) =>
        new(null, model.Variables, rewrite(model.Leader), [.. model.Followers.Select(rewrite)]);

    private static IEnumerable<CrispRow> RedundantBounds(CrispModel model, CrispParty party) =>
        party.Variables.Select(variable => new CrispRow(
            "redundant",
            [new(variable, 1)],
            model.Variables[variable].Lower,
            model.Variables[variable].Upper + 1000
        ));

    private static CrispObjective Negated(CrispObjective objective) =>
        new(objective.Name, objective.Sense == Sense.Minimize ? Sense.Maximize : Sense.Minimize, objective.Terms.Times(-1));

    private static IEnumerable<double[]> Equilibria(CrispModel model) =>
        model.Followers.Aggregate(
            Settings(model, new double[model.Variables.Length], model.Leader),
            (plans, follower) => plans.SelectMany(plan => BestOf(follower, Settings(model, plan, follower)))
        );

    /// <summary>Every way to set a party's variables in a plan.</summary>
    private static IEnumerable<double[]> Settings(CrispModel model, double[] plan, CrispParty party) =>
        party.Variables.Aggregate(
            (IEnumerable<double[]>)[plan],
            (plans, variable) =>
                plans.SelectMany(each =>
                    Enumerable
                        .Range(
                            (int)model.Variables[variable].Lower,
                            (int)(model.Variables[variable].Upper - model.Variables[variable].Lower) + 1
                        )
                        .Select(value => (double[])[.. each[..variable], value, .. each[(variable + 1)..]])
                )
        );

    private static List<double[]> BestOf(CrispParty party, IEnumerable<double[]> plans) =>
        party.Objectives.Aggregate(
            plans.Where(plan => PlanVerifier.Breaches([], party.Rows, plan, 0).IsEmpty).ToList(),
            (kept, objective) =>
                kept.GroupBy(plan => objective.Sign * objective.ValueAt(plan) + 0.0).MinBy(equals => equals.Key)?.ToList() ?? []
        );
}
