using System.Numerics;

namespace BilevelActors.Formats.Language.Data;

/// <summary>
/// Distinct tuples of member codes, numbered in the order they were added and found by hashing.
/// Once filled, it may be read from any number of threads.
/// </summary>
internal sealed class TupleSet(int arity, int capacity = 2)
{
    public const int Absent = -1;

    private readonly Dictionary<int, Selection> selections = [];
    private int[] members = new int[arity * capacity];

    // Each holds a row plus one, or 0 when free. At most half are taken.
    private int[] buckets = new int[BitOperations.RoundUpToPowerOf2((uint)Math.Max(2 * capacity, 2))];

    public int Arity => arity;

    public int Count { get; private set; }

    /// <summary>The table whose rows these are.</summary>
    public TableData? Table { get; init; }

    public ReadOnlySpan<int> this[int row] => members.AsSpan(row * arity, arity);

    /// <summary>The row of a tuple, or <see cref="Absent"/>.</summary>
    public int Find(ReadOnlySpan<int> tuple) => buckets[BucketOf(tuple)] - 1;

    /// <summary>Adds a tuple if it is new, and gives its row either way.</summary>
    public bool TryAdd(ReadOnlySpan<int> tuple, out int row)
    {
        if (2 * (Count + 1) > buckets.Length)
        {
            buckets = new int[2 * buckets.Length];
            for (var old = 0; old < Count; old++)
            {
                buckets[BucketOf(this[old])] = old + 1;
            }
        }

        var bucket = BucketOf(tuple);
        if (buckets[bucket] != 0)
        {
            row = buckets[bucket] - 1;
            return false;
        }

        if ((Count + 1) * arity > members.Length)
        {
            Array.Resize(ref members, 2 * (Count + 1) * arity);
        }

        tuple.CopyTo(members.AsSpan(Count * arity));
        row = Count;
        buckets[bucket] = ++Count;
        return true;
    }

    /// <summary>The index over the positions whose bits are set in <paramref name="mask"/>, built on first use.</summary>
    public Selection SelectionOn(int mask)
    {
        lock (selections)
        {
            if (!selections.TryGetValue(mask, out var selection))
            {
                selections.Add(mask, selection = new(this, mask));
            }

            return selection;
        }
    }

    /// <summary>The distinct members at one position.</summary>
    public TupleSet MembersAt(int position) => arity == 1 ? this : SelectionOn(1 << position).Keys;

    private int BucketOf(ReadOnlySpan<int> tuple)
    {
        var hash = 0UL;
        foreach (var member in tuple)
        {
            hash = ((hash >> 29) ^ hash ^ (uint)member) * 0x9E3779B97F4A7C15;
        }

        var last = buckets.Length - 1;
        for (var bucket = (int)(hash >> 33) & last; ; bucket = (bucket + 1) & last)
        {
            if (buckets[bucket] == 0 || Holds(buckets[bucket] - 1, tuple))
            {
                return bucket;
            }
        }
    }

    private bool Holds(int row, ReadOnlySpan<int> tuple)
    {
        for (var k = 0; k < tuple.Length; k++)
        {
            if (members[(row * tuple.Length) + k] != tuple[k])
            {
                return false;
            }
        }

        return true;
    }
}
