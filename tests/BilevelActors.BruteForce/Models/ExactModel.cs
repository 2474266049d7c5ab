namespace BilevelActors.BruteForce.Models;

/// <summary>A bilevel model whose numbers are exactly those of its text.</summary>
public sealed record ExactModel(ImmutableArray<Variable> Variables, Party Leader, ImmutableArray<Party> Followers)
{
    public IEnumerable<Party> Parties => Followers.Prepend(Leader);

    public IEnumerable<int> Continuous => Enumerable.Range(0, Variables.Length).Where(index => !Variables[index].IsInteger);

    /// <exception cref="FormatException">The text uses more of the language than plain algebra.</exception>
    public static ExactModel Read(string text) => new ModelReader(text).Read();

    /// <summary>The model in which the leader decides everything, within all parties' rows.</summary>
    public ExactModel Dictated() => this with
    {
        Leader = Leader with
        {
            Variables = [.. Parties.SelectMany(party => party.Variables)],
            Rows = [.. Parties.SelectMany(party => party.Rows)],
        },
        Followers = [],
    };

    /// <summary>A party's bounds and rows, each as an expression that is at most zero.</summary>
    internal IEnumerable<Affine> LimitsOf(Party party)
    {
        foreach (var index in party.Variables)
        {
            var itself = Affine.Variable(Variables.Length, index);
            if (Variables[index].Lower is { } lower)
            {
                yield return -(itself - lower);
            }

            if (Variables[index].Upper is { } upper)
            {
                yield return itself - upper;
            }
        }

        foreach (var row in party.Rows)
        {
            yield return row.Excess;
        }
    }
}

public sealed record Variable(string Name, Rational? Lower, Rational? Upper, bool IsInteger);

/// <summary>A row that holds where its excess is at most zero. An equation is two of them.</summary>
public sealed record Row(string Name, Affine Excess);

/// <summary>An objective as a cost to minimise. Its written value is <c>Sign * Cost</c>.</summary>
public sealed record Objective(string Name, Affine Cost, int Sign);

/// <summary>The leader or a follower, with the indices of its own variables.</summary>
public sealed record Party(
    string Name, ImmutableArray<int> Variables, ImmutableArray<Objective> Objectives, ImmutableArray<Row> Rows);
