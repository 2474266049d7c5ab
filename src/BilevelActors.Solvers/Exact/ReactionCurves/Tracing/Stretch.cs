using BilevelActors.Numerics;
using BilevelActors.Numerics.Parametric;

namespace BilevelActors.Solvers.Exact.ReactionCurves.Tracing;

/// <summary>
/// A range of quotas. An end with a margin is open: the end itself is left out, and plans keep that far from it.
/// </summary>
internal readonly record struct Stretch<T>(T From, T To, double FromMargin = 0, double ToMargin = 0)
    where T : struct, IScalar<T>
{
    /// <summary>A quota in the range, away from its ends where it has any length.</summary>
    public T Inside => To.IsFinite ? (From + To) / 2 : From + T.Max(1, T.Magnitude(From));

    /// <summary>Adds what is left of this range after a removal, whose margins mark the ends that it takes with it.</summary>
    public void AddRemainder(Stretch<T> removed, List<Stretch<T>> remainder)
    {
        var (touchesStart, touchesEnd) = (Breakpoint.Coincide(removed.To, From), Breakpoint.Coincide(removed.From, To));
        if ((removed.To < From && !touchesStart) || (removed.From > To && !touchesEnd))
        {
            remainder.Add(this);
            return;
        }

        if (Breakpoint.Coincide(removed.From, From))
        {
            remainder.AddRange(
                removed.FromMargin == 0 && FromMargin == 0 && !(touchesEnd && ToMargin > 0) ? [new(From, From)] : []
            );
        }
        else if (removed.From > From)
        {
            remainder.Add(
                touchesEnd
                    ? this with
                    {
                        ToMargin = Math.Max(ToMargin, removed.FromMargin),
                    }
                    : this with
                    {
                        To = removed.From,
                        ToMargin = removed.FromMargin,
                    }
            );
        }

        if (Breakpoint.Coincide(removed.To, To))
        {
            remainder.AddRange(
                To.IsFinite && removed.ToMargin == 0 && ToMargin == 0 && !(touchesStart && FromMargin > 0)
                    ? [new(To, To)]
                    : []
            );
        }
        else if (removed.To < To)
        {
            remainder.Add(
                touchesStart
                    ? this with
                    {
                        FromMargin = Math.Max(FromMargin, removed.ToMargin),
                    }
                    : this with
                    {
                        From = removed.To,
                        FromMargin = removed.ToMargin,
                    }
            );
        }
    }
}
