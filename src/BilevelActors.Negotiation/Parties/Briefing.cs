using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Models;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Modeling.Reductions;
using BilevelActors.Solvers;
using BilevelActors.Solvers.Intervals;

namespace BilevelActors.Negotiation.Parties;

/// <summary>Cuts a model into the parties' briefs.</summary>
internal static class Briefing
{
    /// <summary>The leader's brief, then the followers'.</summary>
    public static ImmutableArray<PartyBrief> Of(BilevelModel model, NegotiationSettings settings, ImmutableArray<string> degrees)
    {
        PartyForm FormOf(ModelParty party) => new(
            party.Name,
            settings.Protocol,
            ReferenceEquals(party, model.Leader),
            ImmutableArray.CreateRange(party.Objectives, objective => new ObjectiveField(objective.Name, objective.Plain.Sense)),
            ImmutableArray.CreateRange(party.Variables, variable => FieldOf(model.Variables[variable])));

        var leader = FormOf(model.Leader);
        if (settings.Protocol == Protocol.Interval)
        {
            var chosen = IntervalProblem.Of(model, settings.Options.Objective).Objective;
            return [new(leader with { Objectives = [new(chosen.Name, chosen.Sense)], Parameters = degrees }, null, [], [])];
        }

        if (settings.Protocol is Protocol.Quota or Protocol.Mediated)
        {
            return [.. model.Parties.Select(party => new PartyBrief(FormOf(party), null, [], []))];
        }

        var crisp = model.Joint;
        var region = crisp.JointRegion(CrispObjective.None);
        return
        [
            .. model.Parties.Zip(crisp.Parties, (party, level) => new PartyBrief(
                FormOf(party), region, level.Objectives, [.. party.Objectives.Select(CrispReduction.Unfavourable)])
            {
                Level = PartyLevel.Of(level, crisp),
            }),
        ];
    }

    private static VariableField FieldOf(CrispVariable variable) => new(
        variable.Name,
        double.IsFinite(variable.Lower) ? variable.Lower : null,
        double.IsFinite(variable.Upper) ? variable.Upper : null,
        variable.IsInteger);
}
