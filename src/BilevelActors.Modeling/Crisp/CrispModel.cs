using BilevelActors.Modeling.Forms;

namespace BilevelActors.Modeling.Crisp;

/// <summary>A model whose uncertain numbers are settled: what every method works on.</summary>
internal sealed class CrispModel
{
    /// <summary>The owner of a variable that belongs to no follower.</summary>
    public const int LeaderOwned = -1;

    private readonly int[] owners;
    private readonly Lazy<ImmutableArray<FollowerProblem>> followerProblems;
    private readonly Lazy<ModelForm> followersForm;
    private readonly Lazy<ModelForm> leaderForm;

    public CrispModel(
        string? title,
        ImmutableArray<CrispVariable> variables,
        CrispParty leader,
        ImmutableArray<CrispParty> followers
    )
    {
        (Title, Variables, Leader, Followers) = (title, variables, leader, followers);
        owners = new int[variables.Length];
        Array.Fill(owners, LeaderOwned);
        for (var follower = 0; follower < followers.Length; follower++)
        {
            foreach (var variable in followers[follower].Variables)
            {
                owners[variable] = follower;
            }
        }

        followerProblems = new(() => [.. Enumerable.Range(0, followers.Length).Select(index => FollowerProblem.Of(this, index))]);
        (followersForm, leaderForm) = (new(() => FormAnalysis.OfFollowers(this)), new(() => FormAnalysis.OfLeader(this)));
    }

    private CrispModel(CrispModel source, ImmutableArray<CrispVariable> variables, CrispParty leader)
    {
        (Title, Variables, Leader, Followers) = (source.Title, variables, leader, source.Followers);
        (owners, followerProblems, followersForm) = (source.owners, source.followerProblems, source.followersForm);
        leaderForm = new(() => FormAnalysis.OfLeader(this));
    }

    public string? Title { get; }

    public ImmutableArray<CrispVariable> Variables { get; }

    public CrispParty Leader { get; }

    public ImmutableArray<CrispParty> Followers { get; }

    /// <summary>The leader, then the followers.</summary>
    public IEnumerable<CrispParty> Parties => Followers.Prepend(Leader);

    /// <summary>Each follower's level on its own, in the order of <see cref="Followers"/>.</summary>
    public ImmutableArray<FollowerProblem> FollowerProblems => followerProblems.Value;

    /// <summary>What the model has beyond a linear program, which decides the methods that take it.</summary>
    public ModelForm Form => followersForm.Value | leaderForm.Value;

    /// <summary>The index of the follower that owns a variable, or <see cref="LeaderOwned"/>.</summary>
    public int OwnerOf(int variable) => variable < owners.Length ? owners[variable] : LeaderOwned;

    /// <summary>The same followers under a leader with other rows or objectives.</summary>
    public CrispModel WithLeader(ImmutableArray<CrispRow> rows, ImmutableArray<CrispObjective> objectives) =>
        new(this, Variables, Leader with { Rows = rows, Objectives = objectives });

    public CrispModel WithLeaderRows(IEnumerable<CrispRow> added) => WithLeader(Leader.Rows.AddRange(added), Leader.Objectives);

    /// <summary>Adds variables of the leader's, numbered from <c>Variables.Length</c> up.</summary>
    public CrispModel WithLeaderVariables(params ImmutableArray<CrispVariable> added) =>
        new(
            this,
            Variables.AddRange(added),
            Leader with
            {
                Variables = Leader.Variables.AddRange(Enumerable.Range(Variables.Length, added.Length)),
            }
        );

    /// <summary>The same model with other bounds on variables of the leader's.</summary>
    public CrispModel WithLeaderBounds(IEnumerable<(int Variable, double Lower, double Upper)> bounds)
    {
        var variables = Variables.ToBuilder();
        foreach (var (variable, lower, upper) in bounds)
        {
            variables[variable] = variables[variable] with { Lower = lower, Upper = upper };
        }

        return new(this, variables.MoveToImmutable(), Leader);
    }
}
