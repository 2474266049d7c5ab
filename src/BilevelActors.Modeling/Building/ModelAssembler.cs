using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Models;
using BilevelActors.Uncertainty;

namespace BilevelActors.Modeling.Building;

/// <summary>
/// Puts a model together and checks it, for the language and the C# builder alike. To add a row or an objective, add its terms to
/// <see cref="Sum"/> and then name it. Keeping names unique is left to the caller.
/// </summary>
internal sealed class ModelAssembler(string? title, ModelLimits limits)
{
    /// <summary>The probability beyond which a random number's values do not count towards its size.</summary>
    private const double Tail = 1e-9;

    private readonly List<CrispVariable> variables = [];
    private readonly List<PartyDraft> followers = [];
    private PartyDraft? leader;
    private int rowCount;
    private long termCount;

    public LinearSum Sum { get; } = new();

    public PartyDraft AddLeader(string name, SourceLocation? location = null) => leader is null
        ? leader = new(name, isLeader: true, location)
        : throw new InputException($"The model already has the leader '{leader.Name}'.", $"Make '{name}' a follower.", location);

    public PartyDraft AddFollower(string name, SourceLocation? location = null)
    {
        if (followers.Count == limits.Followers)
        {
            throw ModelLimits.Exceeded(limits.Followers, "followers", location);
        }

        followers.Add(new(name, isLeader: false, location));
        return followers[^1];
    }

    public int AddVariable(PartyDraft owner, CrispVariable variable, SourceLocation? location = null)
    {
        if (variables.Count == limits.Variables)
        {
            throw ModelLimits.Exceeded(limits.Variables, "variables", location);
        }

        // Bounds that cross are not bad input: the model is infeasible, and its conflict names them.
        if (variable.Lower != double.NegativeInfinity)
        {
            CheckSize(variable.Lower, variable.Name, location);
        }

        if (variable.Upper != double.PositiveInfinity)
        {
            CheckSize(variable.Upper, variable.Name, location);
        }

        owner.Add(variables.Count);
        variables.Add(variable);
        return variables.Count - 1;
    }

    /// <summary>Adds the constraint that compares <see cref="Sum"/> with zero.</summary>
    public void AddRow(PartyDraft party, string name, Relation relation, Rule? rule, SourceLocation? location = null) => AddRow(
        party,
        name,
        new Interval(
            relation == Relation.AtMost ? double.NegativeInfinity : 0,
            relation == Relation.AtLeast ? double.PositiveInfinity : 0),
        rule,
        location);

    /// <summary>Adds the constraint that keeps <see cref="Sum"/> within a range.</summary>
    public void AddRow(PartyDraft party, string name, Interval range, Rule? rule, SourceLocation? location = null)
    {
        Sum.Take(out var terms, out var uncertain, out var constant);
        CheckTerms(name, terms, constant, location);
        var part = PartOf(name, uncertain, rule, inObjective: false, location);
        party.Add(new ModelRow(new(name, terms, range.Low - constant, range.High - constant), part, location));
    }

    /// <summary>Adds <see cref="Sum"/> as an objective.</summary>
    public void AddObjective(PartyDraft party, string name, Sense sense, Rule? rule, SourceLocation? location = null)
    {
        Sum.Take(out var terms, out var uncertain, out var constant);
        rule ??= Rule.Expectation;
        RuleCheck.ForObjective(name, rule, location);
        CheckTerms(name, terms, constant, location);
        var part = PartOf(name, uncertain, rule, inObjective: true, location);
        party.Add(new ModelObjective(new(name, sense, terms, constant), part, location));
    }

    public BilevelModel Finish(ModelNotes? notes = null, SourceLocation? location = null) => leader is null
        ? throw new InputException("The model has no leader.", "Add one, with an objective.", location)
        : new(title, [.. variables], leader.Finish(), [.. followers.ConvertAll(follower => follower.Finish())], notes);

    private static void CheckSize(double value, string name, SourceLocation? location)
    {
        if (!(Math.Abs(value) < ModelLimits.LargestNumber))
        {
            throw new InputException(
                $"'{name}' holds the number {Notation.Of(value)}, but numbers must be finite and below 1e20 in size.",
                "Change its units, or leave out a bound that is meant to be open.",
                location);
        }
    }

    private static void CheckSize(double weight, UncertainNumber number, string name, SourceLocation? location)
    {
        var support = number.CutsAt(0);
        CheckSize(weight * Math.Min(support.LowEnd.Low, support.HighEnd.Low), name, location);
        CheckSize(weight * Math.Max(support.LowEnd.High, support.HighEnd.High), name, location);
        if ((number.Kinds & NumberKinds.AnyRandom) == 0)
        {
            return;
        }

        foreach (var random in number.RandomParts())
        {
            CheckSize(weight * random.Quantile(Tail), name, location);
            CheckSize(weight * random.Quantile(1 - Tail), name, location);
        }
    }

    private void CheckTerms(string name, ImmutableArray<Term> terms, double constant, SourceLocation? location)
    {
        if (++rowCount > limits.Rows)
        {
            throw ModelLimits.Exceeded(limits.Rows, "constraints and objectives", location);
        }

        CountTerms(terms.Length, location);
        CheckSize(constant, name, location);
        foreach (var term in terms.AsSpan())
        {
            CheckSize(term.Coefficient, name, location);
        }
    }

    private UncertainPart? PartOf(
        string name, ImmutableArray<UncertainTerm> terms, Rule? rule, bool inObjective, SourceLocation? location)
    {
        CountTerms(terms.Length, location);
        foreach (var (variable, weight, number) in terms.AsSpan())
        {
            RuleCheck.ForNumber(name, number, rule, inObjective, location);
            CheckSize(weight, number, name, location);
            if (variable == UncertainTerm.NoVariable)
            {
                continue;
            }

            // Which end of a number is the favourable one depends on the variable's sign.
            var isInterval = (number.Kinds & NumberKinds.Interval) != 0;
            if (variables[variable].Lower < 0 && (isInterval || rule?.Kind != RuleKind.Expectation))
            {
                throw new InputException(
                    $"In '{name}', the uncertain coefficient {number} multiplies '{variables[variable].Name}', "
                    + "which may be negative.",
                    "Give that variable the bound >= 0, or write it as the difference of two such variables"
                    + (isInterval ? "." : ", or use 'at expectation'."),
                    location);
            }
        }

        return terms.IsEmpty ? null : new(terms, rule ?? Rule.Expectation);
    }

    private void CountTerms(int added, SourceLocation? location)
    {
        if ((termCount += added) > limits.Terms)
        {
            throw ModelLimits.Exceeded(limits.Terms, "coefficients", location);
        }
    }
}
