namespace BilevelActors.Negotiation.Tests;

/// <summary>Models small enough to work out by hand.</summary>
internal static class Models
{
    /// <summary>
    /// Ten units of water. The farm earns 3 a unit and pays 2 in fees; the mill earns 2 and pays 1. Each can use 8.
    /// </summary>
    public const string River = """
        leader agency {
          var to_farm >= 0, <= 10;
          var to_mill >= 0, <= 10;
          maximize fees: 2 * crop + flour;
          subject to river: to_farm + to_mill <= 10;
        }
        follower farm {
          var crop >= 0, <= 8;
          maximize harvest: 3 * crop;
          minimize runoff: crop;
          subject to farm_water: crop <= to_farm;
        }
        follower mill {
          var flour >= 0, <= 8;
          maximize sales: 2 * flour;
          subject to mill_water: flour <= to_mill;
        }
        """;

    /// <summary>The cautious cost is 4 (8 + 4 alpha) and the hopeful one 2 (4 + 4 alpha).</summary>
    public const string Supply = """
        param alpha = 0.5;
        leader planner {
          var x >= 0;
          minimize cost: interval(2, 4) * x;
          subject to need: x >= interval(tri(2, 6, 10), tri(6, 10, 14)) at feasibility alpha;
        }
        """;
}
