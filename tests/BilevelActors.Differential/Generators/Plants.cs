namespace BilevelActors.Differential.Generators;

/// <summary>Two plants under one cap, with a quota each or a shared one, beside a large item of the leader's own.</summary>
internal static class Plants
{
    public static void Write(Draft draft)
    {
        var most = draft.Size(20, 2e5);
        var quotas = draft.Quotas(most, "quota", "second");
        List<(decimal, string)> tax = [.. quotas.Select(quota => quota.At(draft.Signed(0.1m)))];
        List<(decimal, string)> dust = [];
        foreach (var (name, quota) in new[] { ("north", quotas[0]), ("south", quotas[^1]) })
        {
            var plant = draft.Follower(name);
            var slabs = plant.Variable($"{name}_slabs", draft.Idle(most));
            var sand = plant.Variable($"{name}_sand", draft.Chance(0.3) ? draft.Share(most, 0.1, 1) : draft.Idle(most));
            var runs = draft.Switch(plant, $"{name}_runs");
            var (margin, cost) = (draft.Size(2, 1300), draft.Size(10, 700));
            var sandMargin = draft.Has(Traits.Ties) ? margin : draft.Share(margin, 0.05, 0.9);
            var setUp = draft.Has(Traits.Ties) && draft.Chance(0.5) ? 0 : draft.Share(margin * most, 0.002, 0.3);
            plant.Maximize($"{name}_profit", (margin, slabs), (sandMargin, sand), (-setUp, runs));
            draft.SecondObjective(plant, $"{name}_clean", slabs, sand);
            plant.Row($"{name}_balance", $"{slabs} + {sand} {draft.OneOf("=", "<=")} {Quota.Total([quota])}");
            plant.Row($"{name}_setup", $"{cost} * {slabs} <= {Math.Min(1e9m, draft.Share(cost * most, 0.3, 100))} * {runs}");
            tax.AddRange((draft.Size(0.1, 90), slabs), (draft.Size(0.1, 20), sand));
            dust.AddRange((draft.Size(0.5, 30), slabs), (draft.Size(0.5, 30), sand));
        }

        if (draft.Chance(0.3))
        {
            tax.Add((1, draft.Leader.Variable("sales", draft.Size(1e6, 1e10))));
        }

        draft.Leader.Maximize("goal", tax);
        draft.Leader.Row("air", $"{PartyText.Sum(dust)} <= {draft.Share(most, 1, 15)}");
    }
}
