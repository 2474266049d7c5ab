namespace BilevelActors.Differential.Generators;

/// <summary>
/// A dense textbook model with each variable in a unit of its own, which puts coefficients from 1e-4 to 1e10 in one row.
/// Some have no plan, and some no limit.
/// </summary>
internal static class MixedUnits
{
    public static void Write(Draft draft)
    {
        var follower = draft.Follower("firm");
        var money = draft.PowerOfTen(0, 9);
        (decimal Unit, string Name) Column(PartyText party, string name, bool isWhole, bool isOpen)
        {
            var unit = isWhole ? money : Math.Clamp(money / draft.PowerOfTen(0, 10), 1e-4m, 1e9m);
            var most = draft.Whole(2, 6) * money / unit;
            return (unit, party.Variable(name, isOpen && !isWhole ? draft.Idle(most) : most, isWhole));
        }

        var quotas = Enumerable.Range(1, draft.Has(Traits.SeveralQuotas) ? 2 : 1)
            .Select(index => Column(draft.Leader, $"x{index}", draft.Has(Traits.WholeLeader), draft.Chance(0.3)))
            .ToArray();
        var own = Enumerable.Range(1, draft.Whole(2, 3))
            .Select(index => Column(follower, $"y{index}", index == 1 && draft.Has(Traits.IntegerFollower), draft.Chance(0.6)))
            .ToArray();
        (decimal, string)[] Terms(IEnumerable<(decimal Unit, string Name)> columns, int least, int most) =>
            [.. columns.Select(column => (draft.Whole(least, most) * column.Unit, column.Name))];

        var capacity = Terms(own, 1, 9);
        follower.Maximize("profit", draft.Has(Traits.Ties) ? capacity : Terms(own, -3, 9));
        if (draft.Has(Traits.SecondObjective))
        {
            follower.Minimize("waste", Terms(own, -5, 5));
        }

        follower.Row("capacity", $"{PartyText.Sum([.. capacity, .. Terms(quotas, -6, 2)])} <= {draft.Whole(3, 30) * money}");
        for (var row = draft.Whole(1, 2); row > 0; row--)
        {
            var terms = PartyText.Sum([.. Terms(own[..1], 1, 5), .. Terms([.. own[1..], .. quotas], -5, 6)]);
            follower.Row($"rule{row}", $"{terms} {draft.OneOf("<=", "<=", ">=")} {draft.Whole(0, 15) * money}");
        }

        draft.Leader.Minimize("goal", Terms([.. quotas, .. own], -6, 6));
        if (draft.Chance(0.3))
        {
            draft.Leader.Row("law", $"{PartyText.Sum(Terms([.. quotas, .. own], 1, 4))} <= {draft.Whole(5, 30) * money}");
        }
    }
}
