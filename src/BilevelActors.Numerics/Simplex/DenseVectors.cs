using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace BilevelActors.Numerics.Simplex;

/// <summary>
/// Arithmetic on padded arrays. The width is fixed and nothing is fused, unlike in the framework's tensor routines, so that
/// every processor rounds alike and a follower's answer does not depend on the machine that hosts it.
/// </summary>
internal static class DenseVectors
{
    public static double[] Create(int length) => new double[(length + 3) & ~3];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddMultiple(double[] target, double factor, double[] source)
    {
        var to = MemoryMarshal.Cast<double, Vector256<double>>(target.AsSpan());
        var from = MemoryMarshal.Cast<double, Vector256<double>>(source.AsSpan())[..to.Length];
        var factors = Vector256.Create(factor);
        for (var k = 0; k < to.Length; k++)
        {
            to[k] += factors * from[k];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(double[] left, double[] right)
    {
        var first = MemoryMarshal.Cast<double, Vector256<double>>(left.AsSpan());
        var second = MemoryMarshal.Cast<double, Vector256<double>>(right.AsSpan())[..first.Length];
        var sum = Vector256<double>.Zero;
        for (var k = 0; k < first.Length; k++)
        {
            sum += first[k] * second[k];
        }

        return sum[0] + sum[1] + sum[2] + sum[3];
    }
}
