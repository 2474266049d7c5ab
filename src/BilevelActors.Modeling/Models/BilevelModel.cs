using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Models;
using BilevelActors.Modeling.Reductions;

namespace BilevelActors.Modeling;

/// <summary>
/// A leader and its followers, with every index expanded and every uncertain number intact. It is immutable, has passed the
/// checks of the model language, and comes from a <see cref="ModelBuilder"/> or from a file.
/// </summary>
public sealed class BilevelModel
{
    private readonly Lazy<ImmutableArray<ModelWarning>> warnings;
    private readonly Lazy<CrispModel> joint;
    private readonly Lazy<FollowerLink?> link;

    internal BilevelModel(
        string? title,
        ImmutableArray<CrispVariable> variables,
        ModelParty leader,
        ImmutableArray<ModelParty> followers,
        ModelNotes? notes = null)
    {
        (Title, Variables, Leader, Followers) = (title, variables, leader, followers);
        Notes = notes ?? ModelNotes.None;
        warnings = new(() => Notes.Warnings.AddRange(ModelReview.WarningsOf(this)));
        joint = new(() => CrispReduction.Joint(this));
        link = new(() => FollowerLink.FirstIn(this));
    }

    /// <summary>The title, if the model has one.</summary>
    public string? Title { get; }

    /// <summary>The leader's name.</summary>
    public string LeaderName => Leader.Name;

    /// <summary>The followers' names, such as <c>plant[Kai Quan]</c>.</summary>
    public IEnumerable<string> FollowerNames => Followers.Select(follower => follower.Name);

    /// <summary>The name of every variable of every party.</summary>
    public IEnumerable<string> VariableNames => Variables.Select(variable => variable.Name);

    /// <summary>The name of every objective, the leader's first.</summary>
    public IEnumerable<string> ObjectiveNames =>
        Parties.SelectMany(party => party.Objectives.Select(objective => objective.Name));

    /// <summary>The name of every constraint, the leader's first.</summary>
    public IEnumerable<string> ConstraintNames => Parties.SelectMany(party => party.Rows.Select(row => row.Name));

    /// <summary>Whether the model holds an interval, so that its results are intervals too.</summary>
    public bool HasIntervals => HasPart(part => part.HasIntervals);

    /// <summary>Whether a constraint has a random coefficient under a probability, which only a search can take.</summary>
    public bool NeedsSimulation => HasPart(part => part.NeedsSimulation);

    /// <summary>Whether a follower mentions another's variable, which only the cooperative protocols can take.</summary>
    public bool HasLinkedFollowers => Link is not null;

    /// <summary>What may spoil the answer, such as badly scaled rows.</summary>
    public ImmutableArray<ModelWarning> Warnings => warnings.Value;

    /// <summary>The values of the plain parameters without indices, for a model from a file.</summary>
    public IReadOnlyDictionary<string, double> Parameters => Notes.Parameters;

    /// <summary>The parameters that are written as the level of a rule.</summary>
    internal ImmutableArray<LevelParameter> LevelParameters => Notes.LevelParameters;

    internal ModelNotes Notes { get; }

    internal ImmutableArray<CrispVariable> Variables { get; }

    internal ModelParty Leader { get; }

    internal ImmutableArray<ModelParty> Followers { get; }

    /// <summary>The reduction by the rules' formulas, made once.</summary>
    /// <exception cref="InputException">Followers mention each other, or the model has no single crisp form.</exception>
    internal CrispModel Crisp => RequireSeparateFollowers().Joint;

    /// <summary>The same for a joint plan, in which no follower answers on its own and so they may mention each other.</summary>
    internal CrispModel Joint => joint.Value;

    /// <summary>The first place where a follower mentions another's variable.</summary>
    internal FollowerLink? Link => link.Value;

    /// <summary>The leader, then the followers.</summary>
    internal IEnumerable<ModelParty> Parties => Followers.Prepend(Leader);

    /// <summary>The expanded model, one statement a line, for reading and comparing.</summary>
    public override string ToString() => ModelListing.Of(this);

    /// <summary>The model that reduces to <paramref name="crisp"/>.</summary>
    internal static BilevelModel From(CrispModel crisp, ModelNotes? notes = null)
    {
        var followers = ImmutableArray.CreateRange(crisp.Followers, PartyOf);
        return new(crisp.Title, crisp.Variables, PartyOf(crisp.Leader), followers, notes);

        static ModelParty PartyOf(CrispParty party) => new(
            party.Name,
            party.Variables,
            ImmutableArray.CreateRange(party.Rows, row => new ModelRow(row)),
            ImmutableArray.CreateRange(party.Objectives, objective => new ModelObjective(objective)));
    }

    /// <summary>This model, for work in which each follower answers the leader alone.</summary>
    /// <exception cref="InputException">Followers mention each other.</exception>
    internal BilevelModel RequireSeparateFollowers() => Link is { } first ? throw first.Refusal() : this;

    private bool HasPart(Func<UncertainPart, bool> matches)
    {
        foreach (var party in Parties)
        {
            foreach (var row in party.Rows.AsSpan())
            {
                if (row.Uncertain is { } part && matches(part))
                {
                    return true;
                }
            }

            foreach (var objective in party.Objectives.AsSpan())
            {
                if (objective.Uncertain is { } part && matches(part))
                {
                    return true;
                }
            }
        }

        return false;
    }
}
