using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Parties;
using BilevelActors.Negotiation.Protocols.Bargaining;
using BilevelActors.Negotiation.Protocols.Cooperative;
using BilevelActors.Solvers.Intervals;
using BilevelActors.Solvers.Leader;
using BilevelActors.Uncertainty;

namespace BilevelActors.Negotiation.Protocols;

/// <summary>Which models and methods go with which protocol.</summary>
internal static class ProtocolFit
{
    /// <summary>The protocol's methods, the default first.</summary>
    public static ImmutableArray<string> MethodsOf(Protocol protocol) => protocol switch
    {
        Protocol.Quota => ["auto", .. ExactMethods.All.Select(method => method.Name)],
        Protocol.Mediated => FairDivision.Methods,
        Protocol.GoalProgramming => GoalProgrammingProtocol.Methods,
        Protocol.Satisficing => SatisficingProtocol.Methods,
        _ => [IntervalSolve.Robust, IntervalSolve.Classic],
    };

    /// <exception cref="InputException">The protocol has no such method.</exception>
    public static string MethodOf(NegotiationSettings settings)
    {
        var (methods, requested) = (MethodsOf(settings.Protocol), settings.Options.Method);
        return requested is "auto" or "exact" ? methods[0]
            : methods.Contains(requested) ? requested
            : throw new InputException(
                $"The {Keywords.Of(settings.Protocol)} protocol has no method '{requested}'.",
                $"Use one of: {string.Join(", ", methods)}.");
    }

    /// <summary>Null when the model fits the protocol, and otherwise why it does not.</summary>
    public static string? Objection(BilevelModel model, Protocol protocol) =>
        protocol switch
        {
            _ when model.NeedsSimulation =>
                "it has a random coefficient under a probability, which no linear constraint can express",
            Protocol.Interval when !model.Followers.IsEmpty =>
                "it has followers, and an interval plan is made for a single decision maker",
            Protocol.Interval
                when !model.HasIntervals && !model.Leader.Rows.Any(row => row.Uncertain?.Rule.Kind == RuleKind.Feasibility) =>
                "it has neither an interval nor a constraint 'at feasibility', so there is no risk to weigh against cost",
            Protocol.Interval => null,
            _ when model.HasIntervals => "it holds intervals, so it has a range of plans and not a single one",
            Protocol.Quota or Protocol.Mediated when model.Followers.IsEmpty => "it has no follower to answer the leader",
            Protocol.Quota or Protocol.Mediated when model.HasLinkedFollowers => "its followers mention each other",
            _ => null,
        };

    /// <exception cref="InputException">The model does not fit the protocol, or an option does not.</exception>
    public static void Require(BilevelModel model, NegotiationSettings settings)
    {
        var protocol = settings.Protocol;
        if (!Enum.IsDefined(protocol))
        {
            throw new InputException("There is no such protocol.", $"Use one of: {string.Join(", ", Keywords.All<Protocol>())}.");
        }

        if (protocol is Protocol.Quota or Protocol.Mediated)
        {
            model.RequireSeparateFollowers();
        }

        if (Objection(model, protocol) is { } reason)
        {
            var fitting = Enum.GetValues<Protocol>().Where(other => Objection(model, other) is null).Select(Keywords.Of).ToList();
            var remedy = fitting.Count > 0 ? $"It fits: {string.Join(", ", fitting)}."
                : model.NeedsSimulation ? "Take that constraint 'at expectation'."
                : "Replace each interval by a plain or fuzzy number, or move everything into the leader.";
            throw new InputException($"The model does not fit the {Keywords.Of(protocol)} protocol: {reason}.", remedy);
        }

        if (settings.Options is { Simulate: not null } or { Iterations: not null } or { FollowerArchives: true })
        {
            throw new InputException(
                "A negotiation uses the formulas and the exact methods, with no simulation or search.",
                "Leave out --simulate, --iterations and --follower-archives.");
        }

        OptionChecks.Require(settings.Options with { Method = "auto" });
        if (settings.Compare && protocol == Protocol.Quota)
        {
            throw new InputException("Every method of the quota protocol finds the same optimum.", "Leave the comparison out.");
        }

        var objectives = model.Leader.Objectives.Select(objective => objective.Name).ToList();
        if (settings.Options.Objective is { } main && (protocol == Protocol.GoalProgramming || !objectives.Contains(main)))
        {
            throw protocol == Protocol.GoalProgramming
                ? new InputException("Goal programming has no main objective.", "Leave the objective out, or use satisficing.")
                : new InputException($"{model.LeaderName} has no objective named '{main}'.", Hints.Among(main, objectives));
        }
    }
}
