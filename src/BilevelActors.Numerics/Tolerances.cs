namespace BilevelActors.Numerics;

/// <summary>
/// Every threshold at which two numbers count as equal. Each is relative to the size of the numbers compared, unless it says
/// that it is absolute. No other file of the engines or the methods holds such a number.
/// </summary>
internal static class Tolerances
{
    // Rows and bounds, from the loosest to the tightest.

    /// <summary>What a reported point may miss by. Every engine works more closely, so that its points pass.</summary>
    public const double Verification = 1e-6;

    /// <summary>For an equality that a heuristic search can only approach. Half of what verification allows.</summary>
    public const double SearchEquality = 5e-7;

    /// <summary>What an engine's own point may miss a row by, once its scaling is undone.</summary>
    public const double SolverFeasibility = 1e-7;

    /// <summary>A cut that is broken by less is not added: the next solve might not move the point.</summary>
    public const double CutViolation = 1e-8;

    /// <summary>
    /// Propagation leaves this much slack, so that the relaxation decides whatever lies within its own tolerance.
    /// </summary>
    public const double Propagation = 1e-8;

    /// <summary>An inequality with less slack is active. Wider than the error of the solve that gave the point.</summary>
    public const double ActiveSlack = 1e-8;

    /// <summary>A corner that breaks a row by more shows that the parametric tableau has lost its accuracy.</summary>
    public const double CornerFeasibility = 1e-8;

    /// <summary>A row or bound holds. Well inside verification, so that no method can profit from the difference.</summary>
    public const double Feasibility = 1e-9;

    /// <summary>Bounds that cross by less meet instead, since the two came from different roundings of one number.</summary>
    public const double BoundCrossing = 1e-10;

    /// <summary>
    /// A row holds but for rounding. For points that no solver has touched, or that lie within a solver's error.
    /// </summary>
    public const double TightFeasibility = 1e-12;

    /// <summary>What a number that was computed from a plan may be off by, with room for some cancellation.</summary>
    public const double LimitRounding = 1e-13;

    /// <summary>What the numbers of a cut may be off by, as a share of the terms that they were computed from.</summary>
    public const double CutRounding = 1e-14;

    /// <summary>What adding up a row can cost, as a share of its terms' sizes: a few units in the last place.</summary>
    public const double SumRounding = 1e-15;

    /// <summary>Absolute. A value this near its bound is put on it, so that 0 is not reported as 1e-17.</summary>
    public const double BoundSnap = 1e-13;

    // Whole numbers, and sums that only take multiples of a step.

    /// <summary>Absolute. A value this near a whole number is whole. Small, because a big-M multiplies what is left.</summary>
    public const double Integrality = 1e-9;

    /// <summary>Absolute. The same for a bound that was derived from an LP's solution, and so carries its error.</summary>
    public const double DerivedIntegrality = 1e-6;

    /// <summary>A few units in the last place: what undoing a back end's scaling adds to a whole number.</summary>
    public const double UnscalingError = 2e-15;

    /// <summary>A coefficient is a multiple of a step when only its decimal notation keeps it from being one.</summary>
    public const double DecimalError = 1e-15;

    /// <summary>A smaller step is lost in the error of the value that it is added to.</summary>
    public const double SmallestStep = 1e-8;

    /// <summary>A branch that cuts off just one step needs a step that the relaxation's point cannot straddle.</summary>
    public const double SmallestBranchingStep = 1e-6;

    /// <summary>The share of a step by which a bound on the cost is lowered before it is rounded up to a multiple.</summary>
    public const double CostStepShare = 1e-4;

    /// <summary>The most of a step that rounding error may account for, however large the value.</summary>
    public const double LargestStepShare = 1e-2;

    // Zeros that rounding has spoilt.

    /// <summary>A sum this much smaller than its parts is zero, where the parts come from an elimination.</summary>
    public const double Cancellation = 1e-10;

    /// <summary>The error of one sum of products, as a share of its terms' sizes, with room for many terms.</summary>
    public const double Roundoff = 1e-11;

    /// <summary>A coefficient, weight or change this small is dropped: it would only spoil an engine's scaling.</summary>
    public const double Negligible = 1e-12;

    /// <summary>A slope this small in the expression's own unit is flat, even if all its parts are as small.</summary>
    public const double FlatSlope = 1e-13;

    /// <summary>Two lists of coefficients are proportional when their ratios differ only by a few divisions' error.</summary>
    public const double Proportionality = 1e-14;

    /// <summary>Absolute. A smaller coordinate is sized as this, since it may be what is left of larger numbers.</summary>
    public const double SmallestCoordinate = 1e-2;

    // The dense simplex method. All are absolute in its scaled units.

    /// <summary>A smaller reduced cost is zero. Below <see cref="Feasibility"/>, since bounds that prune rest on it.</summary>
    public const double DualFeasibility = 1e-10;

    /// <summary>A smaller entry is never a pivot, since dividing by it would magnify the tableau's error.</summary>
    public const double Pivot = 1e-9;

    /// <summary>A smaller entry is left over from a cancellation, and its row is spared the update.</summary>
    public const double TableauZero = 1e-14;

    /// <summary>A pivot that gains less counts as degenerate, and a run of those starts the rules against cycling.</summary>
    public const double Stall = 1e-11;

    /// <summary>How far costs are perturbed to end a stall: enough to exceed <see cref="DualFeasibility"/> by far.</summary>
    public const double CostPerturbation = 1e-7;

    /// <summary>A longer move leaves an error in the basic values that a small one among them would show.</summary>
    public const double LongMove = 1e3;

    /// <summary>A bound further away is not moved to until a step calls for it, since it may be idle.</summary>
    public const double FarBound = 1e5;

    // The parametric simplex method, whose breakpoints are results and so need more digits.

    /// <summary>A basic value is within its bounds. An error here moves a breakpoint.</summary>
    public const double ParametricFeasibility = 1e-10;

    /// <summary>Absolute in scaled units. Below <see cref="Pivot"/>, since no other engine takes over a refused pivot.</summary>
    public const double ParametricPivot = 1e-10;

    /// <summary>Ratios this close are equal, so that the next objective decides between their columns.</summary>
    public const double RatioTie = 1e-10;

    /// <summary>
    /// An updated entry that shrinks this much is zero. Above <see cref="RatioTie"/>, so that a tie leaves a zero.
    /// </summary>
    public const double ParametricCancellation = 4e-10;

    /// <summary>Two values of the parameter are one breakpoint, reached by different pivots.</summary>
    public const double SameBreakpoint = 1e-10;

    // Costs and gaps.

    /// <summary>A node or a round of pricing that can gain less is not worth its solve, even at a gap of 0.</summary>
    public const double Improvement = 1e-10;

    /// <summary>Costs or rates that differ by less are equal, where both were worked out directly.</summary>
    public const double Tie = 1e-9;

    /// <summary>The same where one of them is at a relaxation's point, which is only within <see cref="Feasibility"/>.</summary>
    public const double RelaxedTie = 1e-8;

    /// <summary>No proof is asked to be finer than the engines' own points.</summary>
    public const double FinestGap = SolverFeasibility;

    /// <summary>The share by which a gap may be exceeded, since a search stops exactly at it and then rounds.</summary>
    public const double GapOvershoot = 1e-6;

    /// <summary>A shortfall in the pricing master, as a share of the rows' sizes, below which its rows are met.</summary>
    public const double MasterFeasible = 1e-10;

    /// <summary>A bound on that shortfall above which they cannot be met. Between the two, nothing is claimed.</summary>
    public const double MasterInfeasible = 1e-8;

    // Strict inequalities, whose boundary a point may approach and not reach.

    /// <summary>A search's distance from such a boundary: above <see cref="SolverFeasibility"/>, below the usual gap.</summary>
    public const double StrictMargin = 3e-7;

    /// <summary>A set thinner than this share of the margin is empty, since rounded cuts could not tell it from none.</summary>
    public const double ThinShare = 1e-3;

    /// <summary>The distance from a jump of a curve, at which a check by another engine sees the same side.</summary>
    public const double JumpMargin = 1e-6;

    /// <summary>The least distance from a jump that survives the rounding of a plan to the digits that people copy.</summary>
    public const double NarrowestMargin = 1e-11;

    /// <summary>
    /// The gap within which the end of a range counts as attained, although a margin keeps the point short of it.
    /// </summary>
    public const double JumpGap = 1e-4;

    // The limits of floating point.

    /// <summary>With numbers further apart than this factor, a tolerance on the large ones can swallow the small ones.</summary>
    public const double TrustedSpread = 1e5;

    /// <summary>The same for one follower at a fixed decision, which has no strict inequalities to keep apart.</summary>
    public const double AuditedSpread = 1e7;

    /// <summary>
    /// From this size on, a number times <see cref="SolverFeasibility"/> is a whole unit, and SCIP is not believed.
    /// </summary>
    public const double LargestTrusted = 1e7;

    /// <summary>What is left of a tolerance when only the data are rounded, and the arithmetic is exact.</summary>
    public const double RoundedDataShare = 1e-3;

    /// <summary>A certificate whose sums cancel this well is as good as doubles can make it. A looser one is in doubt.</summary>
    public const double CertainCancellation = 1e-14;

    /// <summary>The same for a follower's curve, whose corners are each checked against its rows.</summary>
    public const double TracedSpread = 1e7;

    /// <summary>The same for one follower's part of a sum in the leader's choice, over that sum's size at the plan.</summary>
    public const double ChosenSpread = 1e4;

    // Thresholds and weights that guide a choice and prove nothing.

    /// <summary>A bound or a big-M is replaced only by one this many times smaller. Less would gain too little.</summary>
    public const double WorthTightening = 100;

    /// <summary>Points or ranges that differ by less are not told apart, since verification could not do so either.</summary>
    public const double Distinct = 1e-6;

    /// <summary>A shorter move says too little about its cost for each unit to be ranked by it.</summary>
    public const double SmallestMove = 1e-5;

    /// <summary>
    /// A step that overshoots an inequality by less than this share is not branched on: the point would hardly move.
    /// </summary>
    public const double BlockedStepShare = 1e-3;

    /// <summary>The least pseudocost, as a share of the mean, so that one free direction does not zero a product score.</summary>
    public const double SmallestPseudocost = 1e-6;

    /// <summary>Absolute. Stands in for a size of zero in a ratio that only orders candidates.</summary>
    public const double SmallestDivisor = 1e-9;

    /// <summary>
    /// The weight of the other objectives in an epsilon-constraint solve. Above the gap, or it would go unseen.
    /// </summary>
    public const double FrontAugmentation = 1e-3;

    /// <summary>
    /// The weight of the sum beside the largest shortfall in a search, which rules out weakly dominated points.
    /// </summary>
    public const double SearchAugmentation = 1e-4;

    /// <summary>The same in the choice among finished points, where the sum should only break ties.</summary>
    public const double ChoiceAugmentation = 1e-6;
}
