namespace BilevelActors.Testing;

/// <summary>MT19937, seeded and drawn as Python's <c>random.Random</c> is, which made the cases whose optima are on record.</summary>
public sealed class MersenneTwister
{
    private const int Words = 624;
    private const int Shift = 397;

    private readonly uint[] state = new uint[Words];
    private int next = Words;

    public MersenneTwister(uint seed)
    {
        state[0] = 19650218;
        for (var word = 1; word < Words; word++)
        {
            state[word] = (1812433253 * Folded(word - 1)) + (uint)word;
        }

        var index = 1;
        for (var step = 0; step < (2 * Words) - 1; step++)
        {
            state[index] =
                step < Words
                    ? (state[index] ^ (Folded(index - 1) * 1664525)) + seed
                    : (state[index] ^ (Folded(index - 1) * 1566083941)) - (uint)index;
            if (++index == Words)
            {
                (state[0], index) = (state[Words - 1], 1);
            }
        }

        state[0] = 0x80000000;
    }

    /// <summary>A number from 0 up to 1, with 53 random bits.</summary>
    public double NextDouble() => (((NextWord() >> 5) * 67108864.0) + (NextWord() >> 6)) / 9007199254740992.0;

    private uint Folded(int word) => state[word] ^ (state[word] >> 30);

    private uint NextWord()
    {
        if (next == Words)
        {
            for (var word = 0; word < Words; word++)
            {
                var joined = (state[word] & 0x80000000) | (state[(word + 1) % Words] & 0x7fffffff);
                state[word] = state[(word + Shift) % Words] ^ (joined >> 1) ^ ((joined & 1) * 0x9908b0df);
            }

            next = 0;
        }

        var value = state[next++];
        value ^= value >> 11;
        value ^= (value << 7) & 0x9d2c5680;
        value ^= (value << 15) & 0xefc60000;
        return value ^ (value >> 18);
    }
}
