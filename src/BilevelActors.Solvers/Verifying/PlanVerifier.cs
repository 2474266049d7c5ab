using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Numerics;
using BilevelActors.Solvers.Followers;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Verifying;

/// <summary>Checks a plan from any source: its rows, its domains, and each follower's best answer.</summary>
internal static class PlanVerifier
{
    /// <summary>Null when some follower's audit reaches no verdict.</summary>
    public static Verification? TryVerify(
        CrispModel model, double[] values, SolveContext context, double tolerance = Tolerances.Verification)
    {
        try
        {
            return Verify(model, values, context, tolerance);
        }
        catch (NumericalTroubleException)
        {
            return null;
        }
    }

    /// <summary>Runs to its end even after <see cref="SolveContext.Stop"/>, since no plan is reported unchecked.</summary>
    public static Verification Verify(
        CrispModel model, double[] values, SolveContext context, double tolerance = Tolerances.Verification) =>
        context.Clock.Time(
            PhaseClock.Verification,
            () =>
            {
                values = InDomains(model.Variables, values, tolerance);
                var audits = model.FollowerProblems.Select(
                    (problem, follower) =>
                        new Enquiry(
                            problem,
                            new AuditQuestion(
                                problem.DecisionIn(values),
                                [.. model.Followers[follower].Variables.Select(own => values[own])],
                                tolerance
                            )
                        )
                );
                var replies = context.Audit([.. audits]);
                return new Verification(
                    Breaches(model.Variables, model.Parties.SelectMany(party => party.Rows), values, tolerance),
                    [.. replies.Select(reply => reply.Regret)],
                    Plan.Of(model, values)
                );
            }
        );

    /// <summary>The rows and domains that a point breaks.</summary>
    public static ImmutableArray<Breach> Breaches(
        ImmutableArray<CrispVariable> variables,
        IEnumerable<CrispRow> rows,
        double[] values,
        double tolerance = Tolerances.Verification
    )
    {
        var breaches = ImmutableArray.CreateBuilder<Breach>();
        foreach (var row in rows)
        {
            if (row.ViolationAt(values, variables, tolerance) is { } excess)
            {
                breaches.Add(new(row.Name, excess));
            }
        }

        for (var index = 0; index < variables.Length; index++)
        {
            var (variable, value) = (variables[index], values[index]);
            var allowed = tolerance * (variable.IsInteger ? 1 : Math.Max(1, Math.Abs(value)));
            if (!(variable.Lower - value <= allowed))
            {
                breaches.Add(new(DomainNames.Lower(variable), variable.Lower - value));
            }
            else if (!(value - variable.Upper <= allowed))
            {
                breaches.Add(new(DomainNames.Upper(variable), value - variable.Upper));
            }

            if (variable.IsInteger && Math.Abs(value - Math.Round(value)) is var fraction && fraction > tolerance)
            {
                breaches.Add(new(DomainNames.Integer(variable), fraction));
            }
        }

        return breaches.ToImmutable();
    }

    /// <summary>
    /// A value that passes for whole or in bounds must also act so, or a large coefficient turns a hair into an amount.
    /// </summary>
    private static double[] InDomains(ImmutableArray<CrispVariable> variables, double[] values, double tolerance) =>
    [
        .. values.Zip(variables, (value, variable) =>
        {
            var inside = variable.IsInteger ? Math.Round(value) : Math.Min(Math.Max(value, variable.Lower), variable.Upper);
            return Math.Abs(value - inside) <= tolerance * (variable.IsInteger ? 1 : Math.Max(1, Math.Abs(value)))
                ? inside
                : value;
        }),
    ];
}
