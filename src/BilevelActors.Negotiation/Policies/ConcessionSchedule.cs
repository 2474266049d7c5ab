using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Policies;

/// <summary>
/// How a built-in policy's aspiration falls, with its open choices drawn. Levels are gains, the objective's value signed so
/// that more is better, and are minus infinity where a share has no range to refer to.
/// </summary>
internal sealed class ConcessionSchedule
{
    private readonly Policy policy;
    private readonly double span;
    private readonly double opening;
    private readonly double pace;

    /// <param name="policy">The policy.</param>
    /// <param name="range">The range of its objective.</param>
    /// <param name="firstValue">
    /// What the first plan gave that objective. Drawn levels lie around it, since talks begin there.
    /// </param>
    /// <param name="seed">The negotiation's seed.</param>
    public ConcessionSchedule(Policy policy, ObjectiveRange range, double? firstValue, int seed)
    {
        this.policy = policy;
        Direction = range.Sense == Sense.Maximize ? 1 : -1;
        span = Math.Abs(range.Best - range.Worst ?? 0);

        var bits = RandomBits(seed, range.Party);
        double Draw(int index, double low, double high) =>
            low + ((high - low) * BinaryPrimitives.ReadUInt32LittleEndian(bits.AsSpan(4 * index)) / uint.MaxValue);
        double Gain(Aspiration level) => !level.IsShare
            ? Direction * level.Value
            : range is { Best: not null, Worst: { } worst } ? Readable((Direction * worst) + (level.Value * span))
            : double.NegativeInfinity;

        // A positive step goes that part of the way from the first plan to the best value, and a negative one to the worst.
        var start = span > 0 && firstValue is { } value ? Math.Clamp(Direction * (value - range.Worst!.Value) / span, 0, 1) : 0.5;
        Aspiration Stepped(double step) => new(start + (step * (step > 0 ? 1 - start : start)), IsShare: true);

        opening = Gain(policy.Opening ?? Stepped(Draw(0, 0.1, 0.5)));
        Reservation = Gain(policy.Reservation ?? Stepped(Draw(1, -0.5, 0.1)));
        pace = policy.Pace ?? Math.Pow(2, Draw(2, -1, 1));
        if (policy is { Reservation: null, Opening: not null })
        {
            Reservation = double.IsFinite(Reservation) ? Math.Min(Reservation, opening) : opening;
        }

        opening = policy is { Kind: PolicyKind.Hold, Opening: null } ? Reservation : Math.Max(opening, Reservation);
    }

    /// <summary>The factor between a value of the objective and a gain.</summary>
    public double Direction { get; }

    public double Reservation { get; }

    /// <summary>A hash, unlike a shared generator, gives a party the same draws whoever else is seated, on any silo.</summary>
    public static byte[] RandomBits(int seed, string party) =>
        SHA256.HashData(Encoding.UTF8.GetBytes(FormattableString.Invariant($"{seed} {party}")));

    /// <summary>
    /// What the party would demand of a round. Round 1 comes before any demand, so a schedule starts at round 2.
    /// </summary>
    /// <param name="round">The round.</param>
    /// <param name="othersConcession">What <c>match</c> follows, as a share of the range.</param>
    /// <param name="showsGoodwill">Whether <c>match</c> keeps ahead of that by one round's worth of an even schedule.</param>
    public double AspirationFor(int round, double othersConcession, bool showsGoodwill = false)
    {
        if (policy.Kind == PolicyKind.Accept || double.IsInfinity(opening))
        {
            return double.NegativeInfinity;
        }

        var goodwill = showsGoodwill && round > 2 && double.IsFinite(Reservation)
            ? (opening - Reservation) / Math.Max(1, policy.Deadline - 2)
            : 0;
        var given = policy.Kind switch
        {
            PolicyKind.Concede when round >= policy.Deadline => double.PositiveInfinity,
            PolicyKind.Concede when double.IsFinite(Reservation) =>
                (opening - Reservation) * Math.Pow(Math.Max(0, round - 2.0) / Math.Max(1, policy.Deadline - 2), 1 / pace),
            PolicyKind.Match => goodwill + (othersConcession * (span > 0 ? span : Math.Abs(opening))),
            _ => 0,
        };
        return given == 0 ? opening : Math.Max(Reservation, Readable(opening - given));
    }

    /// <summary>Rounds down, so that the best value stays attainable.</summary>
    private double Readable(double gain) => ReadableNumbers.Below(gain, span);
}
