using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics.Simplex;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Solvers.Tests.Branching;

public sealed class SimplexTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void Quick_answers_are_as_good_as_the_librarys_in_every_objective_and_in_the_tie_break()
    {
        foreach (var seed in Enumerable.Range(0, 300))
        {
            var model = new RandomModels(seed) { FollowerIntegers = 0.6, OpenFollowerBounds = 0.1 }.General();
            var follower = RandomModels.Rescaled(model, seed, seed % 2 == 0 ? 1 : 100).FollowerProblems[0];
            double[] decision = [.. follower.Seen.Select(seen => (double)((seed + seen) % 3))];
            ImmutableArray<Term> tieBreak = double.IsFinite(follower.Variables[0].Lower) ? [new(0, 1)] : [];
            var (quick, library) =
                (QuickAnswer.Of(follower, decision, tieBreak, Stop), LibraryAnswer.Of(follower, decision, tieBreak, Stop));

            Assert.Equal(library.Status, quick.Status);
            var compared = follower.Objectives.Select(objective => objective.Terms).Append(tieBreak);
            foreach (var terms in quick.Values is null ? [] : compared)
            {
                var expected = terms.ValueAt(library.Values);
                Assert.Equal(expected, terms.ValueAt(quick.Values), 1e-6 * Math.Max(1, Math.Abs(expected)));
            }
        }
    }

    [Fact]
    public void A_model_too_large_for_a_dense_tableau_is_solved_through_glop()
    {
        // The follower fills a chain in which neighbours share room; the leader's two decisions narrow its ends.
        const int Length = 800;
        int[] own = [.. Enumerable.Range(2, Length)];
        ImmutableArray<Term> all = [.. own.Select(j => new Term(j, 1))];
        var follower = new CrispParty(
            "chain",
            [.. own],
            [
                .. own.Skip(1).Select(j => CrispRow.AtMost($"room{j}", [new(j - 1, 1), new(j, 1)], 1)),
                CrispRow.AtMost("start", [new(0, 1), new(2, 1), new(3, 1)], 1),
                CrispRow.AtMost("end", [new(1, 1), new(Length, 1), new(Length + 1, 1)], 1),
            ],
            [new("filled", Sense.Maximize, all)]);
        var model = new CrispModel(
            null,
            [new("a", 0, 1, true), new("b", 0, 1, true), .. own.Select(j => new CrispVariable($"y{j}", 0, 1))],
            new("top", [0, 1], [], [new("goal", Sense.Minimize, [new(0, 0.5), new(1, 2), .. all])]),
            [follower]);
        var region = model.JointRegion(CrispObjective.None);
        using var solver = new BilevelSolver(1);

        Assert.False(DenseSimplex.Suits(new(region.Variables, region.Rows)));
        Assert.Equal((Length / 2) - 0.5, solver.Solve(model, new SolveOptions(), stop: Stop).Plan!["goal"].Value, 1e-7);
    }
}
