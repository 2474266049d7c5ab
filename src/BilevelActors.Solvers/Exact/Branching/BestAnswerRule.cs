using BilevelActors.Modeling;
using BilevelActors.Numerics;
using BilevelActors.Numerics.Branching;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Exact.Branching;

/// <summary>Demands of a point in the joint region that every follower gives a best answer in it.</summary>
internal sealed class BestAnswerRule : IBranchingRule, IDisposable
{
    /// <summary>An integer with more values than this is treated like a continuous decision.</summary>
    private const int FewValues = 100;

    /// <summary>Splits of unbounded nodes on steps, or on answers to unbounded decisions, might go on for ever.</summary>
    private const int MostOpenEndedSplits = 200;
    private const int PointsBetweenPlans = 64;

    private readonly SearchTree tree;
    private readonly CancellationToken stop;
    private readonly AnswerBook book;
    private readonly List<Follower> followers = [];
    private readonly bool[] isSeen;
    private readonly int[] leaderIntegers;
    private long wholePoints;
    private int openEndedSplits;

    /// <param name="stage">The stage.</param>
    /// <param name="tree">A search on the stage's joint region.</param>
    /// <param name="context">The way to the followers.</param>
    /// <param name="byComplementarity">Which followers without integers are held to their answers by complementarity.</param>
    public BestAnswerRule(Stage stage, SearchTree tree, SolveContext context, Predicate<FollowerLevel> byComplementarity)
    {
        var (model, system) = (stage.Model, tree.Domain.System);
        (this.tree, stop, book) = (tree, context.Stop, new(model, stage.Objective.AsCost().Terms, context));
        isSeen = new bool[model.Variables.Length];
        leaderIntegers = [.. model.Leader.Variables.Where(variable => model.Variables[variable].IsInteger)];
        var (measures, firstRow) = (new Measures(system), model.Variables.Length + model.Leader.Rows.Length);
        for (var index = 0; index < model.Followers.Length; firstRow += model.Followers[index++].Rows.Length)
        {
            var level = new FollowerLevel(model, index, system, firstRow);
            var seesMany = level.SeesContinuous
                || level.Problem.Seen.Any(seen => system.Upper[seen] - system.Lower[seen] > FewValues);
            followers.Add(new(
                level,
                new(level, tree, stop),
                level.Integers.IsEmpty && byComplementarity(level)
                    ? null
                    : new(level, tree, measures, seesMany && !level.Continuous.IsEmpty),
                new(() => new(level, tree, stop))));
            foreach (var variable in level.Problem.Seen)
            {
                isSeen[variable] = true;
            }
        }
    }

    public bool ComesFirst(int variable) => isSeen[variable];

    public Verdict Examine(double[] point, bool isWhole)
    {
        using var narrowing = tree.Domain.WithMargins(Tolerances.ThinShare);
        if (Lightest(followers.Select(follower => follower.Steps.AtRelaxedPoint())) is { } onStep)
        {
            return Verdict.Split(onStep);
        }

        if (!AreWhole(leaderIntegers, point))
        {
            return Verdict.NoObjection;
        }

        // Followers held by complementarity are asked only now and then, for the plans that their answers make.
        var asksAll = isWhole && (++wholePoints <= 8 || wholePoints % PointsBetweenPlans == 0);
        var (answers, answered) = Ask(point, asksAll);
        if (HasUnbounded(answers))
        {
            return Verdict.Empty;
        }

        var verdicts = followers.ConvertAll(follower =>
            follower.Answers is null ? Verdict.NoObjection
            : answers[follower.Level.Index]?.Values is null ? Verdict.Undecided
            : follower.Answers.Against(point, answered));
        var onAnswer = Lightest(verdicts.Select(verdict => verdict.Kind == VerdictKind.Split ? verdict.Cases : null));
        return onAnswer is not null ? Verdict.Split(onAnswer)
            : isWhole ? OnComplementarity(point, verdicts)
            : Verdict.NoObjection;
    }

    public Verdict ExamineUnbounded()
    {
        var (ray, verdict) = openEndedSplits > MostOpenEndedSplits
            ? (null, Verdict.Undecided)
            : RaySplit.In(tree.Domain.System.Snapshot(), stop);
        using var narrowing = tree.Domain.WithMargins(Tolerances.ThinShare);
        if (ray is null)
        {
            var mayBeThin = verdict.Kind == VerdictKind.Split && tree.Domain.HasMargins
                && RaySplit.In(tree.Domain.System.Snapshot(), stop) is not (null, { Kind: VerdictKind.Split });
            return mayBeThin ? Verdict.Undecided : verdict;
        }

        var (answers, answered) = Ask(ray.Start, all: true);
        if (HasUnbounded(answers))
        {
            return Verdict.Empty;
        }

        foreach (var (level, _, onAnswer, complementarity) in followers)
        {
            if (answers[level.Index]?.Values is not null && ray.FarFor(level) is { } far
                && onAnswer?.Against(far, answered) is { Kind: VerdictKind.Split } split)
            {
                var system = tree.Domain.System;
                var seesEndless = level.Problem.Seen.Any(seen => double.IsInfinity(system.Upper[seen] - system.Lower[seen]));
                openEndedSplits += seesEndless ? 1 : 0;
                return split;
            }

            verdict = level.Continuous.IsEmpty
                ? Verdict.NoObjection
                : complementarity.Value.Against(ray.Start, each => each.SlackAt(ray.Start) + (ray.Leaves(each) ? ray.Far : 0));
            if (verdict.Kind == VerdictKind.NoObjection && !level.Integers.IsEmpty)
            {
                verdict = ray.OnStep(level, tree);
                openEndedSplits += verdict.Kind == VerdictKind.NoObjection ? 0 : 1;
            }

            if (verdict.Kind != VerdictKind.NoObjection)
            {
                return verdict;
            }
        }

        return Verdict.Unbounded;
    }

    public void Dispose()
    {
        foreach (var follower in followers.Where(follower => follower.Complementarity.IsValueCreated))
        {
            follower.Complementarity.Value.Dispose();
        }
    }

    private static bool AreWhole(int[] variables, double[] point)
    {
        foreach (var variable in variables)
        {
            if (point[variable] != Math.Round(point[variable]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A follower that is unbounded at one decision has a best answer at none.</summary>
    private static bool HasUnbounded(FollowerAnswer?[] answers) =>
        Array.Exists(answers, answer => answer?.Status == SolveStatus.Unbounded);

    /// <summary>
    /// The answers to a point's decision, and the point with them in it, which is offered as a plan if it is complete.
    /// </summary>
    private (FollowerAnswer?[] Answers, double[] Answered) Ask(double[] point, bool all)
    {
        var answers = book.At(point, index => all || followers[index].Answers is not null);
        var answered = (double[])point.Clone();
        foreach (var follower in followers)
        {
            follower.Level.Place(answers[follower.Level.Index]?.Values ?? [], answered);
        }

        if (Array.TrueForAll(answers, answer => answer?.Values is not null))
        {
            tree.Best.Offer(answered);
        }

        return (answers, answered);
    }

    private IReadOnlyList<Case>? Lightest(IEnumerable<IReadOnlyList<Case>?> splits) =>
        splits.OfType<IReadOnlyList<Case>>().MinBy(cases => cases.Burden(tree));

    /// <summary>
    /// Of the followers that would move, branches on the one whose inequality costs the leader most to make active.
    /// </summary>
    private Verdict OnComplementarity(double[] point, List<Verdict> onAnswers)
    {
        var (chosen, highest) = (Verdict.NoObjection, double.NegativeInfinity);
        foreach (var follower in followers)
        {
            var verdict = follower.Answers is null
                ? follower.Complementarity.Value.Against(point, each => each.SlackAt(point))
                : onAnswers[follower.Level.Index];
            var penalty = verdict switch
            {
                { Cases: [var active, ..] } => tree.Relaxation.Penalty(active.Taken.Quantity, active.Taken.Value),
                { Kind: VerdictKind.Split } => double.PositiveInfinity,
                { Kind: VerdictKind.Undecided } => -1,
                _ => double.NegativeInfinity,
            };
            (chosen, highest) = penalty > highest ? (verdict, penalty) : (chosen, highest);
        }

        return chosen;
    }

    /// <summary>A follower and the ways to branch on it. Without <paramref name="Answers"/>, complementarity decides.</summary>
    private sealed record Follower(
        FollowerLevel Level, StepSplit Steps, AnswerSplit? Answers, Lazy<ComplementaritySplit> Complementarity);
}
