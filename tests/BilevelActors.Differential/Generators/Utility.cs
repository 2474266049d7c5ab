namespace BilevelActors.Differential.Generators;

/// <summary>A utility's budget: one row holds a station of up to 1e10 and a charge of down to 1e-4 a unit.</summary>
internal static class Utility
{
    public static void Write(Draft draft)
    {
        var station = draft.Size(1e7, 1e10);
        var budgets = draft.Quotas(draft.Share(station, 0.8, 3), "budget", "bond");
        var (charge, demand) = (draft.Size(1e-4, 1e-2), draft.Size(1e6, 1e9));
        var importPrice = draft.Share(station / demand, 0.5, 5);
        var utility = draft.Follower("utility");
        var made = utility.Variable("made", draft.Idle(demand));
        var imported = utility.Variable("imported", draft.Idle(demand));
        var stations = utility.Variable("stations", draft.Whole(1, 3), draft.Has(Traits.IntegerFollower));
        var worth = draft.Size(0.02, 40);
        var importWorth = draft.Has(Traits.Ties) ? worth : draft.Share(worth, 0.3, 0.95);
        var upkeep = draft.Has(Traits.Ties) ? 0 : draft.Share(worth * demand, 0.01, 0.4);
        utility.Maximize("served", (worth, made), (importWorth, imported), (-upkeep, stations));
        draft.SecondObjective(utility, "safety", made, imported, stations);
        utility.Row("funds", $"{station} * stations + {charge} * made + {importPrice} * imported <= {Quota.Total(budgets)}");
        utility.Row("capacity", $"made <= {draft.Share(demand, 0.3, 1)} * stations");
        utility.Row("need", $"made + imported <= {demand}");

        var paid = budgets.Select(budget => budget.At(-draft.Size(0.01, 0.5)));
        draft.Leader.Maximize(
            "goal", [(draft.Share(station / demand, 0.05, 2), made), (draft.Signed(importPrice / 10), imported), .. paid]);
        if (draft.Chance(0.3))
        {
            draft.Leader.Row("lights", $"made + imported >= {draft.Share(demand, 0.2, 0.9)}");
        }
    }
}
