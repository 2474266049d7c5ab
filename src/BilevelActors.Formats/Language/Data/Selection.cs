using System.Numerics;

namespace BilevelActors.Formats.Language.Data;

/// <summary>The rows of a set, grouped by their members at some positions and chained in their original order.</summary>
internal sealed class Selection
{
    private readonly int[] first;
    private readonly int[] next;

    public Selection(TupleSet set, int mask)
    {
        Keys = new(BitOperations.PopCount((uint)mask));
        (first, next) = (new int[set.Count], new int[set.Count]);
        var last = new int[set.Count];
        var key = new int[Keys.Arity];
        for (var row = 0; row < set.Count; row++)
        {
            for (int position = 0, filled = 0; position < set.Arity; position++)
            {
                if ((mask & (1 << position)) != 0)
                {
                    key[filled++] = set[row][position];
                }
            }

            if (Keys.TryAdd(key, out var group))
            {
                first[group] = row;
            }
            else
            {
                next[last[group]] = row;
            }

            (last[group], next[row]) = (row, TupleSet.Absent);
        }
    }

    /// <summary>The distinct combinations of members at the selecting positions.</summary>
    public TupleSet Keys { get; }

    /// <summary>The first row with these members, or <see cref="TupleSet.Absent"/>.</summary>
    public int First(ReadOnlySpan<int> key) => Keys.Find(key) is var group && group == TupleSet.Absent ? group : first[group];

    /// <summary>The next row of the same group, or <see cref="TupleSet.Absent"/>.</summary>
    public int Next(int row) => next[row];
}
