namespace BilevelActors.BruteForce.Arithmetic;

/// <summary>A constant plus one coefficient for each of the model's variables.</summary>
public sealed record Affine(ImmutableArray<Rational> Coefficients, Rational Constant)
{
    public bool IsConstant => Coefficients.All(coefficient => coefficient.IsZero);

    /// <summary>The variables with a coefficient other than zero.</summary>
    public IEnumerable<int> Support => Enumerable.Range(0, Coefficients.Length).Where(index => !Coefficients[index].IsZero);

    public static Affine operator +(Affine a, Affine b) =>
        new([.. a.Coefficients.Zip(b.Coefficients, (left, right) => left + right)], a.Constant + b.Constant);

    public static Affine operator -(Affine a) => new(ImmutableArray.CreateRange(a.Coefficients, each => -each), -a.Constant);

    public static Affine operator -(Affine a, Affine b) => a + -b;

    public static Affine operator -(Affine a, Rational amount) => a with { Constant = a.Constant - amount };

    public static Affine operator *(Rational factor, Affine a) =>
        new(ImmutableArray.CreateRange(a.Coefficients, each => factor * each), factor * a.Constant);

    public static Affine Number(int width, Rational value) => new([.. new Rational[width]], value);

    public static Affine Variable(int width, int index) => new(Number(width, 0).Coefficients.SetItem(index, 1), 0);

    public Rational At(IReadOnlyList<Rational> point) => Slope(point) + Constant;

    /// <summary>The size of the largest term of these variables at a point.</summary>
    public Rational LargestTerm(IEnumerable<int> variables, IReadOnlyList<Rational> point) =>
        variables.Select(index => (Coefficients[index] * point[index]).Abs()).DefaultIfEmpty().Max();

    public Rational LargestCoefficient(IEnumerable<int> variables) =>
        variables.Select(index => Coefficients[index].Abs()).DefaultIfEmpty().Max();

    internal Rational Slope(IReadOnlyList<Rational> direction)
    {
        Rational sum = 0;
        for (var index = 0; index < Coefficients.Length; index++)
        {
            sum += Coefficients[index] * direction[index];
        }

        return sum;
    }

    internal Extended At(Extended[] point)
    {
        Extended sum = Constant;
        for (var index = 0; index < Coefficients.Length; index++)
        {
            if (!Coefficients[index].IsZero)
            {
                sum += Coefficients[index] * point[index];
            }
        }

        return sum;
    }

    /// <summary>The expression with these variables replaced by these values.</summary>
    internal Affine Fixing(int[] variables, Rational[] values)
    {
        var (coefficients, constant) = (Coefficients.ToBuilder(), Constant);
        foreach (var (variable, value) in variables.Zip(values))
        {
            constant += coefficients[variable] * value;
            coefficients[variable] = 0;
        }

        return new(coefficients.MoveToImmutable(), constant);
    }
}
