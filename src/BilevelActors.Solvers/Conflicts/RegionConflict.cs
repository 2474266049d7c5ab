using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Verifying;

namespace BilevelActors.Solvers.Conflicts;

/// <summary>Finds rows and bounds that no point meets together. Integrality, binary domains and signs are taken as given.</summary>
internal sealed class RegionConflict(CancellationToken stop)
{
    /// <summary>Whether some trial was left undecided, so that a conflict may be larger than it needs to be.</summary>
    public bool IsCutShort { get; private set; }

    /// <summary>The names of a minimal conflict, or null when the region is not proved empty.</summary>
    public ImmutableArray<string>? In(LinearProblem region)
    {
        bool IsEmpty(LinearProblem problem) =>
            !stop.IsCancellationRequested && Refutes(LinearSolver.Solve(problem, 0, stop).Status);

        if (!IsEmpty(region))
        {
            return null;
        }

        // Where the relaxation is empty too, the search needs only linear programs.
        var relaxed = region.WithoutIntegers();
        var searched = region.HasIntegers && IsEmpty(relaxed) ? relaxed : region;
        var signs = ImmutableArray.CreateRange(region.Variables, SignOnly);
        var limits = region.Rows.Concat(
            region.Variables.SelectMany((variable, index) => BoundRows(variable, signs[index], index))
        );
        List<IGrouping<string, CrispRow>> conflict = [.. limits.GroupBy(row => row.Name)];

        List<IGrouping<string, CrispRow>> Narrowed(bool withIntegers) =>
            MinimalConflict.Among(
                conflict,
                subset =>
                {
                    var problem = new LinearProblem(signs, [.. subset.SelectMany(rows => rows)], CrispObjective.None);
                    return IsEmpty(withIntegers ? problem : problem.WithoutIntegers());
                }
            );

        conflict = Narrowed(searched.HasIntegers);
        if (region.HasIntegers && !searched.HasIntegers && conflict.Any(rows => rows.Any(HoldsInteger)))
        {
            conflict = Narrowed(withIntegers: true);
        }

        return [.. conflict.Select(rows => rows.Key)];

        bool HoldsInteger(CrispRow row) => row.Terms.Any(term => region.Variables[term.Variable].IsInteger);
    }

    /// <summary>Whether a trial's status proves a conflict. It takes note of one that decides nothing.</summary>
    public bool Refutes(SolveStatus status)
    {
        IsCutShort |= status == SolveStatus.Stopped;
        return status == SolveStatus.Infeasible;
    }

    private static CrispVariable SignOnly(CrispVariable variable) =>
        variable is { IsInteger: true, Lower: 0, Upper: 1 }
            ? variable
            : variable with
            {
                Lower = variable is { Lower: 0, Upper: >= 0 } ? 0 : double.NegativeInfinity,
                Upper = double.PositiveInfinity,
            };

    private static IEnumerable<CrispRow> BoundRows(CrispVariable variable, CrispVariable given, int index)
    {
        if (variable.Lower > given.Lower)
        {
            yield return CrispRow.AtLeast(DomainNames.Lower(variable), [new(index, 1)], variable.Lower);
        }

        if (variable.Upper < given.Upper)
        {
            yield return CrispRow.AtMost(DomainNames.Upper(variable), [new(index, 1)], variable.Upper);
        }
    }
}
