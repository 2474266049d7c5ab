using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Reports.Contents.Negotiations;

/// <summary>A rule of fair division in words.</summary>
/// <param name="Name">What people call it.</param>
/// <param name="Score">What it makes as large as it can.</param>
internal sealed record BargainingRule(string Name, string Score)
{
    public string Point => $"{Name} point";

    /// <summary>The rule of a method, which is Nash's unless another is named.</summary>
    public static BargainingRule Named(string method) => method switch
    {
        BargainingPoint.KalaiSmorodinsky => new("Kalai-Smorodinsky", "the least gain of any party"),
        BargainingPoint.Utilitarian => new("utilitarian", "the sum of the parties' gains"),
        _ => new("Nash", "the geometric mean of the parties' gains"),
    };
}
