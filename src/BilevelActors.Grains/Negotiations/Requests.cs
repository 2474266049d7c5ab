using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Proposals;
using BilevelActors.Negotiation.Records;

namespace BilevelActors.Grains.Negotiations;

/// <summary>What the record, or a party, asks of the leader.</summary>
internal abstract record LeaderRequest;

/// <summary>Read the model and name its parties. The reply is a <c>string[]</c>.</summary>
internal sealed record NameParties : LeaderRequest;

/// <summary>Hand over a party's own part of the model. The reply is a <c>PartyBrief</c>.</summary>
internal sealed record BriefParty(string Party) : LeaderRequest;

/// <summary>Does this seat fit the model? The reply is the seat.</summary>
internal sealed record CheckSeat(Seat Seat) : LeaderRequest;

/// <summary>Complete the parties' best and worst values. The reply is an <c>ObjectiveRange[]</c>.</summary>
internal sealed record SettleRanges(ImmutableArray<ObjectiveRange> Ranges) : LeaderRequest;

/// <summary>Work out the bargaining points for these objectives. The reply is a <c>BargainingPoint[]</c>.</summary>
internal sealed record FindPoints(Agenda Agenda) : LeaderRequest;

/// <summary>Work out a proposal. The reply is a <see cref="Round"/>.</summary>
internal sealed record Propose(Agenda Agenda) : LeaderRequest;

/// <summary>Work out a round that is not to be held. The reply is a <see cref="PositionTrial"/> with the whole round.</summary>
internal sealed record TryPosition(Agenda Agenda, string Party) : LeaderRequest;

/// <summary>Assess talks that are over. The reply is an <see cref="Assessment"/>.</summary>
internal sealed record Assess(TalksOutcome Outcome) : LeaderRequest;

/// <summary>What the record asks of one party.</summary>
internal abstract record PartyRequest(string Party);

/// <summary>What may you state? The reply is a <see cref="PartyForm"/>.</summary>
internal sealed record ShowForm(string Party) : PartyRequest(Party);

/// <summary>Is this move yours to make? The reply is the <see cref="Position"/> that it leads to.</summary>
internal sealed record Restate(string Party, Move Move) : PartyRequest(Party);

/// <summary>Work out your best and worst values. The reply is an <c>ObjectiveRange[]</c>.</summary>
internal sealed record FindRanges(string Party) : PartyRequest(Party);

/// <summary>What would you do if the others kept to this plan? The reply is a <c>BestReply[]</c> of one.</summary>
/// <param name="Party">The party asked.</param>
/// <param name="Plan">The proposal's variables, in the model's order.</param>
/// <param name="Main">The leader's main objective until it names one.</param>
internal sealed record FindBestReply(string Party, double[] Plan, string? Main) : PartyRequest(Party);

/// <summary>Let your policy answer, from the position that you hold. The reply is a <c>Move[]</c> of one move or none.</summary>
internal sealed record AnswerOffer(string Party, Offer Offer) : PartyRequest(Party);
