using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Formats.Mps;

/// <summary>Fits a model to what MPS + AUX can say: one leader objective, and one follower with one objective.</summary>
/// <param name="Objective">Which of several leader objectives to write.</param>
/// <param name="DropTieBreakers">Whether to leave out each follower's later objectives, which may change the optimum.</param>
/// <param name="AsMinimum">Whether to negate a maximised leader objective, for readers that ignore OBJSENSE.</param>
internal sealed record MpsExport(string? Objective = null, bool DropTieBreakers = false, bool AsMinimum = false)
{
    /// <summary>The model to write, and what a reader of the files should know.</summary>
    public (CrispModel Model, List<string> Notes) Fit(CrispModel model)
    {
        if (model.Variables.IsEmpty)
        {
            throw new InputException("The model has no variables, and an MPS file needs a column.", "Declare a variable.");
        }

        var notes = new List<string>();
        var leader = model.Leader with { Objectives = [LeaderObjective(model.Leader, notes)] };
        var followers = model.Followers.Select((follower, index) => FollowerObjective(model, index, notes)).ToList();
        if (followers.Count > 1)
        {
            notes.Add($"The {followers.Count} followers are written as one, with the sum of their objectives.");
        }

        // Followers share no variable, so the sum of their costs is least exactly when each of them is.
        var sense = followers.TrueForAll(objective => objective.Sense == Sense.Maximize) ? Sense.Maximize : Sense.Minimize;
        var terms =
            followers.SelectMany(objective => objective.Sense == sense ? objective.Terms : objective.Terms.Times(-1)).Merged();
        var merged = new CrispParty(
            MpsReader.Follower,
            [.. model.Followers.SelectMany(follower => follower.Variables).Order()],
            [.. model.Followers.SelectMany(follower => follower.Rows)],
            [new(MpsReader.Follower, sense, terms)]);
        var fitted = merged.Variables.IsEmpty
            ? new CrispModel(model.Title, model.Variables, leader with { Rows = leader.Rows.AddRange(merged.Rows) }, [])
            : new CrispModel(model.Title, model.Variables, leader, [merged]);
        return (fitted, [.. notes.Distinct()]);
    }

    private CrispObjective LeaderObjective(CrispParty leader, List<string> notes)
    {
        var choices = $"Choose with --objective: {string.Join(", ", leader.Objectives.Select(objective => objective.Name))}.";
        var chosen = Objective is not null
            ? leader.Objectives.FirstOrDefault(objective => objective.Name == Objective)
                ?? throw new InputException($"The leader has no objective '{Objective}'.", choices)
            : leader.Objectives is [var only] ? only
            : throw new InputException(
                $"MPS holds one leader objective, and this model has {leader.Objectives.Length}.", choices);
        if (chosen.Sense == Sense.Maximize)
        {
            notes.Add(AsMinimum
                ? $"The file minimises minus '{chosen.Name}'."
                : "The file says OBJSENSE MAX, which MibS ignores. For MibS, export with --as-minimum.");
        }

        return AsMinimum ? chosen.AsCost() : chosen;
    }

    private CrispObjective FollowerObjective(CrispModel model, int index, List<string> notes)
    {
        var follower = model.Followers[index];
        bool IsOwn(Term term) => model.OwnerOf(term.Variable) == index;
        var influenced = follower.Objectives
            .Select(objective => objective with { Terms = [.. objective.Terms.Where(IsOwn)] })
            .Where(objective => !objective.Terms.IsEmpty)
            .ToList();
        if (influenced.Count > 1)
        {
            notes.Add(DropTieBreakers
                ? "Followers' later objectives are left out. Where one has a tie, the leader may now do better."
                : throw new InputException(
                    $"AUX holds one objective a follower, and {follower.Name} breaks its ties by '{influenced[1].Name}'.",
                    "Add --drop-tie-breakers to write only the first. The optimum may then differ."));
        }

        var first = influenced.FirstOrDefault() ?? CrispObjective.None;
        if (follower.Objectives[0].Constant != 0 || follower.Objectives[0].Terms.Length != first.Terms.Length)
        {
            notes.Add("The follower's objective leaves out the terms that it cannot influence, so its value differs by those.");
        }

        return first;
    }
}
