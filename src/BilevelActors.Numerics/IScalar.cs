using System.Numerics;

namespace BilevelActors.Numerics;

/// <summary>The numbers of an algorithm that runs both in floating point, with tolerances, and exactly, with none.</summary>
internal interface IScalar<T>
    : IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IMultiplyOperators<T, T, T>, IDivisionOperators<T, T, T>,
        IUnaryNegationOperators<T, T>, IComparisonOperators<T, T, bool>
    where T : struct, IScalar<T>
{
    static abstract bool IsExact { get; }

    int Sign { get; }

    bool IsFinite { get; }

    /// <summary>How many 64-bit words the value takes beyond its fast form.</summary>
    int Words { get; }

    static abstract implicit operator T(int value);

    /// <summary>The number that a model's double stands for.</summary>
    static abstract T From(double value);

    /// <summary>
    /// What rounding may have changed a number of this size by: one of the <see cref="Tolerances"/>, or nothing.
    /// </summary>
    static abstract T Allowance(double tolerance, T size);

    static abstract T Min(T left, T right);

    static abstract T Max(T left, T right);

    static abstract T Magnitude(T value);

    T Floor();

    /// <summary>A nearest whole number.</summary>
    T Round();

    double ToDouble();
}
