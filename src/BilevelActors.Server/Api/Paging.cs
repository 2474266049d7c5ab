using BilevelActors.Grains.Runs;
using BilevelActors.Server.Access;

namespace BilevelActors.Server.Api;

/// <summary>The <c>offset</c>, <c>limit</c> and <c>search</c> of long lists.</summary>
internal static class Paging
{
    public const int Longest = RunServices.LongestPage;
    private const int Usual = 100;

    public static int Limit(int? limit) => limit is null or (> 0 and <= Longest)
        ? limit ?? Usual
        : throw Refusal.BadRequest("'limit' is out of range.", $"Give 1 to {Longest}.");

    public static ImmutableArray<T> Page<T>(this IEnumerable<T> items, int? offset, int? limit) => offset is null or >= 0
        ? [.. items.Skip(offset ?? 0).Take(Limit(limit))]
        : throw Refusal.BadRequest("'offset' is negative.", "Give 0 or more.");

    public static bool Matches(string name, string? search) => name.Contains(search ?? "", StringComparison.OrdinalIgnoreCase);
}
