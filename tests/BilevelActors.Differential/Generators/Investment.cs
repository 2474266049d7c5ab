namespace BilevelActors.Differential.Generators;

/// <summary>A grant to a builder: money in plain units, up to 1e10, beside interest rates.</summary>
internal static class Investment
{
    public static void Write(Draft draft)
    {
        var money = draft.Size(1e6, 1e10);
        var grants = draft.Quotas(money, "grant", "aid");
        var cost = draft.Size(500, 6e4);
        var price = draft.Has(Traits.Ties) && draft.Chance(0.3) ? cost : draft.Share(cost, 1.1, 2);
        var site = Math.Ceiling(draft.Share(money / cost, 0.3, 2));
        var interest = draft.Has(Traits.Ties) ? 0 : draft.Size(1e-4, 0.09);

        var firm = draft.Follower("firm");
        var spend = firm.Variable("spend", draft.Idle(money));
        var loan = firm.Variable("loan", draft.Idle(money));
        var homes = firm.Variable("homes", draft.Idle(site));
        var build = draft.Switch(firm, "build");
        firm.Maximize("profit", (price, homes), (-1, spend), (-interest, loan), (-draft.Share(money, 0.03, 1), build));
        draft.SecondObjective(firm, "image", loan, homes, build);
        firm.Row("funds", $"spend <= {Quota.Total(grants)} + loan");
        firm.Row("cost", $"{cost} * homes <= spend");
        firm.Row("credit", $"loan <= {draft.Share(money, 0.02, 0.2)} + {draft.Size(0.01, 0.4)} * spend");
        firm.Row("site", $"homes <= {site} * build");

        var paid = grants.Select(grant => grant.At(-draft.Size(0.001, 0.1)));
        draft.Leader.Maximize("goal", [(draft.Share(cost, 1e-4, 0.2), homes), (draft.OneOf(0.5m, 0, -0.02m), loan), .. paid]);
        if (draft.Chance(0.25))
        {
            draft.Leader.Row("must", $"homes >= {draft.Share(site, 0.01, 0.6)}");
        }
    }
}
