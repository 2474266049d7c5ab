using BilevelActors.Modeling;
using BilevelActors.Server.Access;
using Microsoft.AspNetCore.Mvc;

namespace BilevelActors.Server.Api;

/// <summary>A part of the values that match a query, and how many match in all.</summary>
internal sealed record ValuePage(int Total, int Offset, ImmutableArray<PlanValue> Values);

/// <summary>Which values of which plan are wanted, and in what order.</summary>
internal sealed record ValueQuery(
    [FromQuery(Name = "round")] int? Round,
    [FromQuery(Name = "point")] int? Point,
    [FromQuery(Name = "kind")] string? Kind,
    [FromQuery(Name = "party")] string? Party,
    [FromQuery(Name = "search")] string? Search,
    [FromQuery(Name = "nonzero")] bool? Nonzero,
    [FromQuery(Name = "sort")] string? Sort,
    [FromQuery(Name = "offset")] int? Offset,
    [FromQuery(Name = "limit")] int? Limit)
{
    /// <param name="plan">Null for a result without one, which has no values.</param>
    public ValuePage PageOf(Plan? plan)
    {
        var (objectives, variables) = (plan?.Objectives ?? [], plan?.Variables ?? []);
        var all = Kind switch
        {
            null or "" => objectives.Concat(variables),
            "objectives" => objectives,
            "variables" => variables,
            _ => throw Refusal.BadRequest($"There is no kind '{Kind}'.", "Use objectives or variables."),
        };
        var found = all.Where(Matches).ToList();
        var sorted = Sort switch
        {
            null or "" => found.AsEnumerable(),
            "name" => found.OrderBy(value => value.Name, StringComparer.OrdinalIgnoreCase),
            "value" => found.OrderBy(value => value.Value),
            "-value" => found.OrderByDescending(value => value.Value),
            _ => throw Refusal.BadRequest($"Values cannot be sorted by '{Sort}'.", "Use name, value or -value."),
        };
        return new(found.Count, Offset ?? 0, sorted.Page(Offset, Limit));
    }

    private bool Matches(PlanValue value) =>
        (string.IsNullOrEmpty(Party) || value.Party == Party)
        && (Nonzero != true || value.Value != 0 || value.High is not (null or 0))
        && Paging.Matches(value.Name, Search);
}
