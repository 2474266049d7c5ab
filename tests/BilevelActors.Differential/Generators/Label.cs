namespace BilevelActors.Differential.Generators;

/// <summary>A label that a firm may take only below a threshold, and a gate: big-M rows on the leader's variables.</summary>
internal static class Label
{
    public static void Write(Draft draft)
    {
        var most = draft.Size(4, 2000);
        var quotas = draft.Quotas(most, "quota", "extra");
        var threshold = draft.Share(most, 0.2, 0.9);
        var firm = draft.Follower("firm");
        var label = draft.Switch(firm, "label");
        var output = firm.Variable("output", draft.Idle(most));
        firm.Maximize("profit", (draft.Share(most, 0.1, 2), label), (draft.Has(Traits.Ties) ? 0 : draft.Size(0.5, 5), output));
        draft.SecondObjective(firm, "image", label, output);
        firm.Row("small", $"{Quota.Total(quotas)} <= {threshold} + {draft.BigM()} * (1 - label)");
        firm.Row("permit", $"output <= {Quota.Total(quotas)}");

        List<(decimal, string)> goal = [(draft.Signed(most), label), (draft.Signed(0.5m), output)];
        if (draft.Has(Traits.SeveralQuotas) && draft.Chance(0.5))
        {
            goal.Add((-draft.Share(most, 0.1, 2), draft.Leader.Variable("closed", 1, isWhole: true)));
            firm.Row("gate", $"output <= {draft.BigM()} * (1 - closed)");
        }

        draft.Leader.Minimize("goal", [.. goal, .. quotas.Select(quota => quota.At(draft.Signed(0.5m)))]);
        if (draft.Chance(0.5))
        {
            draft.Leader.Row("least", $"{Quota.Total(quotas)} >= {threshold + draft.Share(threshold, 1e-3, 0.1)}");
        }
    }
}
