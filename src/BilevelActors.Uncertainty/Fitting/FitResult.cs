namespace BilevelActors.Uncertainty.Fitting;

/// <summary>An uncertain number fitted to observations, with the evidence for it.</summary>
/// <param name="Number">The number. Its <see cref="UncertainNumber.ToString"/> can be pasted into a model.</param>
/// <param name="Low">The smallest observation.</param>
/// <param name="Peak">The median observation, or for a fuzzy random number the mean of its peak.</param>
/// <param name="High">The largest observation.</param>
/// <param name="Observations">Each observation in ascending order, with its reference membership.</param>
public sealed record FitResult(
    UncertainNumber Number,
    double Low,
    double Peak,
    double High,
    ImmutableArray<MembershipPoint> Observations)
{
    private const int PointsPerSide = 50;

    /// <summary>The side below the peak; null for a fuzzy random number.</summary>
    public SideFit? Left { get; init; }

    /// <summary>The side above the peak; null for a fuzzy random number.</summary>
    public SideFit? Right { get; init; }

    /// <summary>The random peak; null for a fuzzy number.</summary>
    public PeakFit? RandomPeak { get; init; }

    /// <summary>Points along the fitted membership from left to right, for a chart. A random peak is at its mean.</summary>
    public ImmutableArray<MembershipPoint> Membership =>
        [.. SideFrom(Low, Left), .. SideFrom(High, Right).Reverse().Skip(1)];

    private IEnumerable<MembershipPoint> SideFrom(double foot, SideFit? side) => Enumerable.Range(0, PointsPerSide + 1)
        .Select(step => (double)step / PointsPerSide)
        .Select(share => new MembershipPoint(new Interval(foot, Peak).At(share), CurvedNumber.Side(share, side?.Exponent ?? 1)));
}

/// <summary>A value and how possible it is.</summary>
/// <param name="Value">The value.</param>
/// <param name="Membership">From 0 to 1.</param>
public readonly record struct MembershipPoint(double Value, double Membership);

/// <summary>
/// One side of a fitted fuzzy number. An error is the root mean square gap between the side and the reference memberships of
/// observations that were held out; both are null when the side has too few observations to hold any out.
/// </summary>
/// <param name="Exponent">The exponent chosen; 1 is a straight side.</param>
/// <param name="Observations">How many observations shape it: those between the foot's own and the peak.</param>
/// <param name="StraightError">The cross-validated error of a straight side.</param>
/// <param name="CurvedError">The cross-validated error of a side with a fitted exponent.</param>
public sealed record SideFit(double Exponent, int Observations, double? StraightError, double? CurvedError);

/// <summary>The normal distribution of the groups' medians, and how well it fits them.</summary>
/// <param name="Groups">The groups, in order of first appearance.</param>
/// <param name="Mean">The maximum-likelihood mean.</param>
/// <param name="Deviation">The maximum-likelihood standard deviation.</param>
/// <param name="Statistic">The Anderson-Darling statistic with Stephens' correction for the number of groups.</param>
/// <param name="PValue">How often truly normal medians fit as badly or worse.</param>
public sealed record PeakFit(ImmutableArray<GroupMedian> Groups, double Mean, double Deviation, double Statistic, double PValue)
{
    /// <summary>Whether the test leaves the normal distribution standing at the 5% level.</summary>
    public bool IsPlausible => PValue >= 0.05;
}

/// <summary>One group of observations, such as a month's.</summary>
/// <param name="Name">The group's name.</param>
/// <param name="Observations">How many observations it has.</param>
/// <param name="Median">Their median.</param>
public sealed record GroupMedian(string Name, int Observations, double Median);
