using System.Runtime.InteropServices;
using BilevelActors.Modeling.Models;

namespace BilevelActors.Modeling.Building;

/// <summary>A party that a <see cref="ModelAssembler"/> is still adding to.</summary>
internal sealed class PartyDraft(string name, bool isLeader, SourceLocation? location)
{
    private int[] variables = [];
    private ModelRow[] rows = [];
    private ModelObjective[] objectives = [];
    private int variableCount;
    private int rowCount;
    private int objectiveCount;

    public string Name => name;

    public bool IsLeader => isLeader;

    public void Add(int variable) => Append(ref variables, ref variableCount, variable);

    public void Add(ModelRow row) => Append(ref rows, ref rowCount, row);

    public void Add(ModelObjective objective) => Append(ref objectives, ref objectiveCount, objective);

    public ModelParty Finish() => objectiveCount > 0
        ? new(name, Seal(ref variables, variableCount), Seal(ref rows, rowCount), Seal(ref objectives, objectiveCount))
        : throw new InputException(
            $"The {(isLeader ? "leader" : "follower")} '{name}' has no objective.",
            "Give it something to minimize or maximize; a constant such as 0 will do.",
            location);

    private static void Append<T>(ref T[] items, ref int count, T item)
    {
        if (count == items.Length)
        {
            Array.Resize(ref items, Math.Max(2, 2 * count));
        }

        items[count++] = item;
    }

    // A sealed array is full, so anything added later goes to a copy and the finished party stays as it is.
    private static ImmutableArray<T> Seal<T>(ref T[] items, int count)
    {
        Array.Resize(ref items, count);
        return ImmutableCollectionsMarshal.AsImmutableArray(items);
    }
}
