namespace BilevelActors.BruteForce.Solving;

/// <summary>A follower's integers with one basis for the rest. All its expressions are in the leader's variables alone.</summary>
/// <param name="Conditions">The answer is feasible where all of these are at most zero.</param>
/// <param name="Costs">The follower's objectives, in order.</param>
/// <param name="Values">The follower's variables, in order.</param>
internal sealed record Answer(Affine[] Conditions, Affine[] Costs, Affine[] Values)
{
    public bool IsFeasibleAt(Extended[] point) => Array.TrueForAll(Conditions, condition => condition.At(point).Sign <= 0);

    /// <summary>Cases that together hold exactly the points at which this answer does not beat the follower's values.</summary>
    public IEnumerable<Inequality[]> CasesUnbeaten(Party follower)
    {
        List<Inequality> shared = [];
        foreach (var condition in Conditions)
        {
            yield return [.. shared, new(-condition, IsStrict: true)];
            shared.Add(new(condition));
        }

        for (var level = 0; level < Costs.Length; level++)
        {
            var loss = follower.Objectives[level].Cost - Costs[level];
            yield return [.. shared, new(loss, IsStrict: level < Costs.Length - 1)];
            shared.AddRange([new(loss), new(-loss)]);
        }
    }
}
