using MathNet.Numerics.Random;

namespace BilevelActors.Uncertainty.Simulation;

/// <summary>Random numbers that depend on a seed alone. The runtime's own generator may change between versions.</summary>
internal static class Streams
{
    /// <summary>A generator for one purpose: other keys give unrelated numbers. It is for one thread.</summary>
    public static Xoshiro256StarStar Of(int seed, params ReadOnlySpan<long> keys)
    {
        var state = Mixed((uint)seed);
        foreach (var key in keys)
        {
            state = Mixed(state ^ (ulong)key);
        }

        return new((int)(state >> 32), threadSafe: false);
    }

    /// <summary>A step of SplitMix64.</summary>
    private static ulong Mixed(ulong value)
    {
        value += 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
