namespace BilevelActors.Differential.Generators;

/// <summary>A leader's variable, and the amount that one unit of it gives.</summary>
internal sealed record Quota(string Name, decimal Lot)
{
    public static string Total(IEnumerable<Quota> quotas) => PartyText.Sum(quotas.Select(quota => quota.At(1)));

    /// <summary>The term for this price on the amount.</summary>
    public (decimal, string) At(decimal price) => (price * Lot, Name);
}
