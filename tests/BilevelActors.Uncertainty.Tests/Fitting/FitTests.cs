using BilevelActors.Uncertainty.Fitting;

namespace BilevelActors.Uncertainty.Tests.Fitting;

public class FitTests
{
    [Theory]
    [InlineData(1, 2, 0.5)]
    [InlineData(2, 0.6, 1.7)]
    [InlineData(3, 1.5, 2.5)]
    public void Recovers_the_parameters_of_a_curved_number(int seed, double left, double right)
    {
        var fit = Fit.Fuzzy(Sample(Uncertain.Curved(10, 14, 22, left, right), 20_000, seed));

        Assert.IsType<CurvedNumber>(fit.Number);

        // The observation nearest a corner has a membership of about 1/10,000 less: 0.13 away at exponent 2.5 and width 8.
        Assert.Equal([10, 14, 22], [fit.Low, fit.Peak, fit.High], (one, other) => Math.Abs(one - other) < 2 * 0.13);
        Assert.Equal(left, fit.Left!.Exponent, 0.07 * left);
        Assert.Equal(right, fit.Right!.Exponent, 0.07 * right);
        Assert.True(fit.Left.CurvedError < fit.Left.StraightError);
    }

    [Fact]
    public void Straight_sides_are_mostly_left_straight()
    {
        var triangles = Enumerable.Range(0, 20)
            .Count(seed => Fit.Fuzzy(Sample(Uncertain.Tri(1, 2, 5), 200, seed)).Number is not CurvedNumber);

        Assert.InRange(triangles, 14, 20);
    }

    [Fact]
    public void The_form_can_be_chosen()
    {
        var sample = Sample(Uncertain.Curved(0, 1, 2, 3, 3), 500, 1);

        Assert.StartsWith("tri(", Fit.Fuzzy(sample, FuzzyForm.Tri).Number.ToString());
        Assert.Equal("curved(1, 2, 4, 1, 1)", Fit.Fuzzy([1, 2, 4], FuzzyForm.Curved).Number.ToString());
    }

    [Fact]
    public void The_order_of_the_observations_does_not_matter()
    {
        var sample = Sample(Uncertain.Curved(0, 1, 2, 2, 0.5), 60, 1);
        var (one, other) = (Fit.Fuzzy(sample), Fit.Fuzzy(Enumerable.Reverse(sample)));

        Assert.Equal((one.Left, one.Right), (other.Left, other.Right));
    }

    [Fact]
    public void A_few_observations_give_a_triangle_with_points_to_chart()
    {
        var fit = Fit.Fuzzy([9, 2, 4, 3, 5]);

        Assert.Equal("tri(2, 4, 9)", fit.Number.ToString());
        Assert.Equal([new(2, 0), new(3, 0.5), new(4, 1), new(5, 0.5), new MembershipPoint(9, 0)], fit.Observations);
        Assert.All(
            fit.Membership, point => Assert.Equal(((FuzzyNumber)fit.Number).Membership(point.Value), point.Membership, 12));
        Assert.Equal(fit.Membership.OrderBy(point => point.Value), fit.Membership);
    }

    [Fact]
    public void Ties_at_a_foot_or_the_peak_are_fitted() =>
        Assert.Equal("tri(1, 1, 2)", Fit.Fuzzy([1, 1, 1, 1, 1, 1, 1, 1, 2]).Number.ToString());

    [Fact]
    public void Recovers_a_random_peak()
    {
        var random = new Random(4);
        var fit =
            Fit.FuzzyRandom(Groups(Enumerable.Range(0, 2000).Select(_ => Uncertain.Normal(50, 3).Quantile(random.NextDouble()))));

        Assert.Equal(50, fit.RandomPeak!.Mean, 0.2);
        Assert.Equal(3, fit.RandomPeak.Deviation, 0.15);
        Assert.True(fit.RandomPeak.IsPlausible);
    }

    [Fact]
    public void The_peak_is_the_maximum_likelihood_normal_of_the_medians() =>
        Assert.Equal("tri(1, normal(5, 2), 12)", Fit.FuzzyRandom(Groups([2, 4, 4, 4, 5, 5, 7, 9])).Number.ToString());

    [Fact]
    public void Medians_in_two_clusters_are_not_normal() =>
        Assert.False(
            Fit.FuzzyRandom(Groups(Enumerable.Range(0, 24).Select(k => (k % 2 * 10) + (k * 0.01)))).RandomPeak!.IsPlausible);

    [Theory]
    [InlineData(0.631, 0.10)]
    [InlineData(0.752, 0.05)]
    [InlineData(1.035, 0.01)]
    public void The_test_has_its_tabulated_critical_values(double statistic, double level) =>
        Assert.Equal(level, NormalityTest.PValue(statistic, 30), 3 * Math.Sqrt(level / 10_000));

    [Fact]
    public void Unfit_observations_are_refused()
    {
        (Func<object> Run, string Message)[] cases =
        [
            (() => Fit.Fuzzy([1, 2]), "at least 3 observations, but there are 2"),
            (() => Fit.Fuzzy([7, 7, 7]), "Every observation is 7"),
            (() => Fit.Fuzzy([1, 2, double.NaN]), "finite"),
            (() => Fit.FuzzyRandom(Groups([1, 2])), "at least 3 groups, but there are 2"),
            (() => Fit.FuzzyRandom(Groups([5, 5, 5])), "Every group has the median 5"),
        ];

        Assert.All(cases, bad => Assert.Contains(bad.Message, Assert.Throws<ArgumentException>(bad.Run).Message));
    }

    /// <summary>
    /// Values at one or the other end of a cut at a uniform level, whose ranks therefore follow the membership.
    /// </summary>
    private static double[] Sample(FuzzyNumber number, int count, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count)
            .Select(k => number.Cut(random.NextDouble()) is var cut && k % 2 == 0 ? cut.Low : cut.High)];
    }

    private static IEnumerable<(string, double)> Groups(IEnumerable<double> medians) =>
        medians.SelectMany((median, k) => new[] { median - 1, median, median + 3 }.Select(value => ($"period {k}", value)));
}
