namespace BilevelActors.Solvers.Conflicts;

/// <summary>Junker's QuickXplain: a conflict of k items among n costs about 2 k log(n / k) checks.</summary>
internal static class MinimalConflict
{
    /// <summary>A subset that still conflicts and from which no item can be dropped. Earlier items are preferred.</summary>
    /// <param name="items">Items that conflict when taken all together.</param>
    /// <param name="conflicts">
    /// Whether a subset is proved to conflict. Answering false when unsure keeps the result a conflict, though not a minimal one.
    /// </param>
    public static List<T> Among<T>(IReadOnlyList<T> items, Func<IReadOnlyList<T>, bool> conflicts)
    {
        var assumed = new List<T>();
        List<T> Needed(List<T> candidates, bool assumedMore)
        {
            if (assumedMore && conflicts(assumed))
            {
                return [];
            }

            if (candidates.Count <= 1)
            {
                return candidates;
            }

            var (first, second) = (candidates[..(candidates.Count / 2)], candidates[(candidates.Count / 2)..]);
            var fromSecond = Assuming(first, second);
            return [.. Assuming(fromSecond, first), .. fromSecond];
        }

        List<T> Assuming(List<T> given, List<T> candidates)
        {
            assumed.AddRange(given);
            var needed = Needed(candidates, given.Count > 0);
            assumed.RemoveRange(assumed.Count - given.Count, given.Count);
            return needed;
        }

        return Needed([.. items], assumedMore: true);
    }
}
