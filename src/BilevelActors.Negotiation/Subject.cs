using BilevelActors.Formats;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Modeling.Reductions;
using BilevelActors.Negotiation.Parties;
using BilevelActors.Negotiation.Policies;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Negotiation.Protocols;
using BilevelActors.Negotiation.Protocols.Bargaining;
using BilevelActors.Negotiation.Protocols.Cooperative;
using BilevelActors.Negotiation.Protocols.Intervals;
using BilevelActors.Negotiation.Protocols.Quota;
using BilevelActors.Uncertainty;

namespace BilevelActors.Negotiation;

/// <summary>What talks are about: a model that fits the protocol, cut into one brief for each party.</summary>
internal sealed class Subject
{
    private readonly BilevelModel model;
    private readonly DegreeParameters? degrees;
    private readonly string method;
    private readonly Dictionary<string, PartyBrief> byParty;

    /// <exception cref="InputException">The model does not fit the protocol, or the settings do not fit the model.</exception>
    public Subject(BilevelModel model, NegotiationSettings settings, DegreeParameters? degrees = null)
    {
        ProtocolFit.Require(model, settings);
        (this.model, this.degrees, Settings, method) = (model, degrees, settings, ProtocolFit.MethodOf(settings));
        Briefs = Briefing.Of(model, settings, degrees?.Names ?? []);
        Parties = ImmutableArray.CreateRange(Briefs, brief => brief.Form.Party);
        byParty = Briefs.ToDictionary(brief => brief.Form.Party);
        foreach (var seat in settings.Seats)
        {
            Check(seat);
        }
    }

    public NegotiationSettings Settings { get; }

    /// <summary>The leader, then the followers.</summary>
    public ImmutableArray<string> Parties { get; }

    /// <summary>In the order of <see cref="Parties"/>.</summary>
    public ImmutableArray<PartyBrief> Briefs { get; }

    /// <summary>The options as a solver understands them, which is without a protocol's own methods.</summary>
    public SolveOptions Options =>
        Settings.Protocol == Protocol.Quota ? Settings.Options : Settings.Options with { Method = "auto" };

    /// <exception cref="InputException">
    /// The model cannot be read or does not fit the protocol, or the settings do not fit it.
    /// </exception>
    public static Subject Load(ModelSource source, NegotiationSettings settings, BilevelModel? loaded = null)
    {
        var model = loaded ?? source.Load();
        var degrees = model.LevelParameters
            .Where(level => level.Rule is RuleKind.Feasibility or RuleKind.Possibility or RuleKind.Necessity)
            .OrderBy(level => level.Rule != RuleKind.Feasibility)
            .Select(level => level.Name)
            .Distinct();
        return new(model, settings, new([.. degrees], (name, degree) => source.WithParameter(name, degree).Load()));
    }

    /// <summary>Null for a name that is no party's.</summary>
    public PartyBrief? BriefOf(string party) => byParty.GetValueOrDefault(party);

    /// <exception cref="InputException">The seat covers no party, or its policy does not fit one that it covers.</exception>
    public void Check(Seat seat) => SeatCheck.Run(seat, Briefs.Select(brief => brief.Form));

    public IProtocol NewProtocol()
    {
        var compared = Settings.Compare ? ProtocolFit.MethodsOf(Settings.Protocol).Remove(method) : [];
        ImmutableArray<CrispObjective> Unfavourable() =>
            [.. model.Parties.SelectMany(party => party.Objectives).Select(CrispReduction.Unfavourable)];
        return Settings.Protocol switch
        {
            Protocol.Quota => new QuotaProtocol(model.Crisp),
            Protocol.Mediated => new MediatedProtocol(model.Crisp, method, compared),
            Protocol.GoalProgramming => new GoalProgrammingProtocol(model.Joint, Unfavourable(), method, compared),
            Protocol.Satisficing => new SatisficingProtocol(model.Joint, Unfavourable(), method, compared),
            _ => new IntervalProtocol(new(model, degrees?.With, Settings.Options.Objective), Briefs[0].Form, method, compared),
        };
    }
}

/// <summary>The parameters of a model that set a feasibility degree, and the model with another value for one of them.</summary>
internal sealed record DegreeParameters(ImmutableArray<string> Names, Func<string, double, BilevelModel> With);
