namespace BilevelActors.Differential.Generators;

/// <summary>A trader whose purchases and sales offset each other, so that a tie reaches out to its bounds.</summary>
internal static class Trade
{
    public static void Write(Draft draft)
    {
        var most = draft.Size(5, 5000);
        var lines = draft.Quotas(most, "line", "cable");
        var far = draft.Idle(most) ?? draft.Share(most, 3, 30);
        var price = draft.Size(0.05, 90);
        var trader = draft.Follower("trader");
        var bought = trader.Variable("bought", far, lower: draft.OneOf(0, -far));
        var sold = trader.Variable("sold", far);
        var blocks = trader.Variable("blocks", 3, draft.Has(Traits.IntegerFollower));
        var block = draft.Share(most, 0.05, 0.5);
        var spread = draft.Has(Traits.Ties) ? 0 : draft.Share(price, 0.002, 0.1);
        trader.Maximize("cash", (price, sold), (-price - spread, bought), (-block * price * draft.OneOf(0.8m, 1, 1.2m), blocks));
        draft.SecondObjective(trader, "risk", bought, sold, blocks);
        trader.Row("own", $"sold - bought <= {draft.Share(most, 0.1, 1)} + {Quota.Total(lines)} + {block} * blocks");

        var tolls = lines.Select(line => line.At(draft.Signed(0.5m)));
        draft.Leader.Minimize(
            "goal", [(draft.Whole(1, 3), bought), (draft.Whole(0, 2), sold), (draft.Signed(1), blocks), .. tolls]);
        if (draft.Chance(0.5))
        {
            draft.Leader.Row("contract", $"bought >= 0");
        }
    }
}
