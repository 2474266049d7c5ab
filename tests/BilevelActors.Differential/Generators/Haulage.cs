namespace BilevelActors.Differential.Generators;

/// <summary>Permits for a haulier: small numbers, with bounds that never bind.</summary>
internal static class Haulage
{
    public static void Write(Draft draft)
    {
        var permits = draft.Quotas(draft.Whole(2, 9), "lanes", "permits");
        var haulier = draft.Follower("haulier");
        var load = haulier.Variable("load", draft.Idle(10));
        var rail = haulier.Variable("rail", draft.Idle(10));
        var trucks = haulier.Variable("trucks", draft.Chance(0.6) ? 5 : draft.Idle(10), draft.Has(Traits.IntegerFollower));
        var (weight, railWeight) = (draft.Whole(1, 7), draft.Whole(1, 7));
        var railWorth = draft.Has(Traits.Ties) ? railWeight : draft.Size(0.5, 9);
        haulier.Maximize("moved", (weight, load), (railWorth, rail), (draft.OneOf(1, 2, -1), trucks));
        draft.SecondObjective(haulier, "ease", load, rail, trucks);
        haulier.Row("store", $"{weight} * load + {railWeight} * rail <= {draft.Whole(5, 40)}");
        haulier.Row("room", $"trucks <= {Quota.Total(permits)}");
        if (draft.Chance(0.5))
        {
            haulier.Row("carry", $"load <= {draft.Size(0.5, 6)} * trucks");
        }

        var fees = permits.Select(permit => permit.At(draft.Signed(0.5m)));
        draft.Leader.Minimize("goal", [(draft.Signed(1), load), (draft.Signed(1), rail), (draft.Signed(1), trucks), .. fees]);
        if (draft.Chance(0.3))
        {
            draft.Leader.Row("supply", $"load + trucks >= {draft.Size(1, 8)}");
        }
    }
}
