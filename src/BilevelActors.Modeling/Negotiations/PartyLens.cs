namespace BilevelActors.Modeling.Negotiations;

/// <summary>Copies out of a round what one party may see. It picks what to show, so that a new field stays hidden by default.</summary>
internal sealed class PartyLens(NegotiationRecord record, string party)
{
    private readonly HashSet<string> ownObjectives = [.. record.Ranges.Where(range => range.Party == party).Select(range => range.Objective)];

    public RoundView Of(Round round)
    {
        var (result, leader) = (round.Result, record.Parties[0]);
        var before = record.PlanBefore(round.Number);
        ImmutableArray<Figure> VariablesOf(string owner) =>
            [.. (result.Plan?.Variables ?? []).Where(value => value.Party == owner).Select(value => Figure.Of(value, before))];

        return new(round.Number, result.Status, result.Verified)
        {
            Proposal = VariablesOf(leader),
            Variables = party == leader ? [] : VariablesOf(party),
            Objectives = ObjectivesIn(result, before),
            Moves = ImmutableArray.CreateRange(round.Moves, MoveNotice.Of),
            Distance = round.Distance,
            Reference = round.Reference.RemoveAll(level => !ownObjectives.Contains(level.Objective)),
            Alternatives = ImmutableArray.CreateRange(round.Alternatives, Of),
            Chosen = round.Chosen,
            Comparisons = ImmutableArray.CreateRange(round.Comparisons, Of),
            Conflict = ImmutableArray.CreateRange(round.Conflict, Of),
            Notes = NotesOf(round),
        };
    }

    private ImmutableArray<Figure> ObjectivesIn(SolveResult result, Plan? before) =>
    [
        .. from value in result.Plan?.Objectives ?? []
           where value.Party == party
           select Figure.Of(value, before, result.Satisfaction.FirstOrDefault(rated => rated.Objective == value.Name)?.Level),
    ];

    private AlternativeView Of(Alternative alternative) =>
        new(alternative.Name, alternative.Result.Status, ObjectivesIn(alternative.Result, before: null))
        {
            Degree = alternative.Degree,
            LowSatisfaction = alternative.LowSatisfaction,
            HighSatisfaction = alternative.HighSatisfaction,
            Grade = alternative.Grade,
        };

    private ConflictNotice Of(ConflictingDemand conflicting)
    {
        var demand = conflicting.Demand;
        var notice = new ConflictNotice(demand.Party, demand.Name, demand.Kind, conflicting.Shift, conflicting.Suffices);
        return demand.Party == party ? notice with { Limit = demand.Limit, Attainable = conflicting.Attainable } : notice;
    }

    private ImmutableArray<string> NotesOf(Round round)
    {
        if (record.Parties.Length == 1 || !round.Conflict.IsEmpty || round.Result.Notes.IsEmpty)
        {
            return round.Result.Notes;
        }

        // These notes may quote any party's bounds, or the demand that a withheld plan broke.
        if (round.Result.Status is SolveStatus.Infeasible or SolveStatus.Stopped)
        {
            return [round.Result.Status == SolveStatus.Stopped ? "No plan was found." : "The model has no plan, whatever is demanded."];
        }

        var others = record.Ranges.Where(range => range.Party != party).Select(range => $" {range.Objective} ").ToList();
        return round.Result.Notes.RemoveAll(note => others.Any($" {note.Replace(", ", " , ", StringComparison.Ordinal)}".Contains));
    }
}
