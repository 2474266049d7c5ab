using System.Globalization;
using System.Numerics;
using BilevelActors.Numerics.Rationals;

namespace BilevelActors.Numerics.Tests;

public sealed class RationalTests
{
    [Fact]
    public void Arithmetic_is_that_of_big_integers_on_both_sides_of_the_fast_form()
    {
        var random = new Random(1);
        BigInteger Positive() => (new BigInteger(random.NextInt64()) * random.NextInt64() >> random.Next(40, 126)) + 1;
        for (var trial = 0; trial < 20_000; trial++)
        {
            var (a, b, c, d) = (Positive() * random.Next(-1, 2), Positive(), Positive() * ((2 * random.Next(2)) - 1), Positive());
            var (left, right) = (Rational.Of(a, b), Rational.Of(c, d));

            Assert.Equal(Rational.Of((a * d) + (c * b), b * d), left + right);
            Assert.Equal(Rational.Of((a * d) - (c * b), b * d), left - right);
            Assert.Equal(Rational.Of(a * c, b * d), left * right);
            Assert.Equal(Rational.Of(a * d * c.Sign, b * BigInteger.Abs(c)), left / right);
            Assert.Equal(((a * d) - (c * b)).Sign, Math.Sign(left.CompareTo(right)));
            Assert.True(left.Floor().IsWhole && left.Floor() <= left && left < left.Floor() + 1);
        }
    }

    [Fact]
    public void A_decimal_converts_to_the_double_that_parsing_gives()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 5_000; trial++)
        {
            var (digits, places) = (new BigInteger(random.NextInt64()) * random.Next(-9999, 9999), random.Next(60));
            var parsed = double.Parse(FormattableString.Invariant($"{digits}e-{places}"), CultureInfo.InvariantCulture);

            Assert.Equal(parsed, Rational.Of(digits, BigInteger.Pow(10, places)).ToDouble());
            Assert.Equal(parsed, parsed.ToRational().ToDouble(), 2e-15 * Math.Abs(parsed));
        }
    }

    [Theory]
    [InlineData(0.1, 1, 10)]
    [InlineData(0.1 * 3, 3, 10)]
    [InlineData(-1.0 / 3, -1, 3)]
    [InlineData(2595.0 / 1731, 865, 577)]
    [InlineData(2.3e9, 2_300_000_000, 1)]
    [InlineData(1.25e-7, 1, 8_000_000)]
    [InlineData(1_000_000.000_001, 1_000_000_000_001, 1_000_000)]
    public void A_double_is_read_as_the_number_that_was_meant(double value, long numerator, long denominator) =>
        Assert.Equal(Rational.Of(numerator, denominator), value.ToRational());

    [Fact]
    public void Infinities_lie_beyond_every_number_and_do_not_cancel()
    {
        var large = 1e300.ToRational();

        Assert.True(Rational.NegativeInfinity < -large && large < Rational.PositiveInfinity - large);
        Assert.Equal(double.NegativeInfinity, (double.PositiveInfinity.ToRational() * -2).ToDouble());
        Assert.Throws<ArithmeticException>(() => Rational.PositiveInfinity + Rational.NegativeInfinity);
    }

    [Fact]
    public void A_problem_past_its_budget_is_left_undecided()
    {
        var stop = TestContext.Current.CancellationToken;

        Assert.Null(RationalSolver.TrySolve(RandomProblems.Integer(1), 1, stop));
        Assert.NotNull(RationalSolver.TrySolve(RandomProblems.Integer(1), RationalSolver.UsualBudget, stop));
    }
}
