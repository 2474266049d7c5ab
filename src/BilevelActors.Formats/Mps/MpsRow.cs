using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Formats.Mps;

/// <summary>A row of an MPS file while it is being read. Its type is N, L, G or E.</summary>
internal sealed class MpsRow(string name, char type)
{
    private readonly ImmutableArray<Term>.Builder terms = ImmutableArray.CreateBuilder<Term>();
    private int lastColumn = -1;
    private double? rightSide;
    private double? range;

    public string Name => name;

    public bool IsFree => type == 'N';

    public void Add(MpsColumn column, Word value)
    {
        lastColumn = lastColumn != column.Index
            ? column.Index
            : throw value.Error($"Column '{column.Name}' has a second entry in row '{name}'.", "Keep one entry, with their sum.");
        if (value.Number() is not 0 and var coefficient)
        {
            terms.Add(new(column.Index, coefficient));
        }
    }

    public void SetRightSide(Word value)
    {
        rightSide = rightSide is null
            ? value.Limit()
            : throw value.Error($"Row '{name}' has a second right side.", "Remove one.");
        if (!double.IsFinite(rightSide.Value) && type != (rightSide > 0 ? 'L' : 'G'))
        {
            throw value.Error($"Row '{name}' cannot have this infinite right side.", "Use a number below 1e20 in size.");
        }
    }

    public void SetRange(Word value) => range = range is null && !IsFree
        ? value.Limit()
        : throw value.Error(
            IsFree ? $"The N row '{name}' cannot have a range." : $"Row '{name}' has a second range.", "Remove it.");

    public CrispRow ToRow()
    {
        var side = rightSide ?? 0;
        var width = double.IsFinite(side) ? range : null;
        var (lower, upper) = type switch
        {
            'L' => (width is { } below ? side - Math.Abs(below) : double.NegativeInfinity, side),
            'G' => (side, width is { } above ? side + Math.Abs(above) : double.PositiveInfinity),
            _ => (side + Math.Min(width ?? 0, 0), side + Math.Max(width ?? 0, 0)),
        };
        return new(name, terms.ToImmutable(), lower, upper);
    }

    /// <summary>The right side of an objective row is minus its constant.</summary>
    public CrispObjective ToObjective(Sense sense) => new(name, sense, terms.ToImmutable(), 0 - (rightSide ?? 0));
}
