namespace BilevelActors.Differential.Generators;

/// <summary>Water for a farm whose better crop has a set-up and a least batch, written with big-M rows.</summary>
internal static class Farm
{
    public static void Write(Draft draft)
    {
        var water = draft.Size(5, 500);
        var sources = draft.Quotas(water, "river", "well");
        var (thirst, margin, big) = (draft.Whole(2, 6), draft.Whole(1, 4), draft.BigM());
        var farm = draft.Follower("farm");
        var wheat = farm.Variable("wheat", draft.Idle(water));
        var rice = farm.Variable("rice", draft.Idle(water));
        var sow = draft.Switch(farm, "sow");
        var wheatMargin = draft.Has(Traits.Ties) ? thirst * margin : draft.Share(thirst * margin, 1.1, 3);

        // An LP follower pays a billionth of the set-up, which would turn a tie into a difference below any tolerance.
        var isFree = draft.Has(Traits.Ties) && (draft.Chance(0.6) || !draft.Has(Traits.IntegerFollower));
        var setUp = isFree ? 0 : draft.Share(water, 0.02, 1);
        farm.Maximize("profit", (wheatMargin, wheat), (margin, rice), (-setUp, sow));
        draft.SecondObjective(farm, "soil", wheat, rice, sow);
        farm.Row("share", $"{thirst} * wheat + rice <= {Quota.Total(sources)}");
        farm.Row("only", $"wheat <= {big} * sow");

        // An LP follower would be left with a sliver between the two rows, which no planner means.
        if (draft.Has(Traits.IntegerFollower))
        {
            farm.Row("batch", $"wheat >= {draft.Share(water / thirst, 0.1, 0.8)} - {big} * (1 - sow)");
        }

        var fees = sources.Select(source => source.At(draft.Signed(0.25m)));
        draft.Leader.Maximize("goal", [(draft.Whole(-2, 8), rice), (draft.Whole(-4, 12), wheat), .. fees]);
        if (draft.Chance(0.6))
        {
            draft.Leader.Row("market", $"{draft.OneOf(rice, wheat)} <= {draft.Share(water, 0.1, 0.7)}");
        }
    }
}
