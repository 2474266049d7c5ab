using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Modeling.Forms;

/// <summary>Works out the form of a crisp model, and says where a model goes beyond a form.</summary>
internal static class FormAnalysis
{
    /// <summary>Each member with a search for the first place that has it, which gives a sentence or null.</summary>
    private static readonly ImmutableArray<Finder> InFollowers =
    [
        new(ModelForm.Followers, model => model.Followers.IsEmpty ? null : "The model has followers."),
        new(ModelForm.LinkedFollowers, model => First(model, Linked)),
        new(ModelForm.IntegerFollowers, model => First(model, (_, follower) => Integer(model, model.Followers[follower]))),
        new(ModelForm.SeveralDecisionsSeen, model => First(model, SeesSeveral)),
    ];

    private static readonly ImmutableArray<Finder> InLeader =
    [
        new(ModelForm.IntegerLeader, model => Integer(model, model.Leader)),
        new(ModelForm.CouplingRows, Coupling),
    ];

    /// <summary>The part of the form that stays when the leader's level changes.</summary>
    public static ModelForm OfFollowers(CrispModel model) => Found(InFollowers, model);

    public static ModelForm OfLeader(CrispModel model) => Found(InLeader, model);

    /// <summary>Null when the model's form is within <paramref name="taken"/>; otherwise a sentence on what is not.</summary>
    public static string? Beyond(this CrispModel model, ModelForm taken) =>
        (model.Form & ~taken) is var excess and not ModelForm.LinearProgram
            ? InFollowers.Concat(InLeader).First(finder => excess.HasFlag(finder.Form)).Find(model)
            : null;

    private static ModelForm Found(ImmutableArray<Finder> finders, CrispModel model) => finders
        .Where(finder => finder.Find(model) is not null)
        .Aggregate(ModelForm.LinearProgram, (form, finder) => form | finder.Form);

    private static string? First(CrispModel model, Func<CrispModel, int, string?> inFollower) =>
        Enumerable.Range(0, model.Followers.Length)
            .Select(follower => inFollower(model, follower))
            .FirstOrDefault(sentence => sentence is not null);

    private static string? Integer(CrispModel model, CrispParty party) =>
        party.Variables.Any(variable => model.Variables[variable].IsInteger) ? $"{party.Name} has an integer variable." : null;

    private static string? Coupling(CrispModel model) =>
        model.Leader.Rows.FirstOrDefault(row => MentionsAnother(model, row.Terms, CrispModel.LeaderOwned)) is { } coupling
            ? $"{coupling.Name} mentions a follower's variable."
            : null;

    private static string? Linked(CrispModel model, int follower)
    {
        var party = model.Followers[follower];
        return party.Rows.Any(row => MentionsAnother(model, row.Terms, follower))
            || party.Objectives.Any(objective => MentionsAnother(model, objective.Terms, follower))
                ? $"{party.Name} mentions another follower's variable."
                : null;
    }

    /// <summary>Whether the terms mention a follower other than <paramref name="party"/>.</summary>
    private static bool MentionsAnother(CrispModel model, ImmutableArray<Term> terms, int party)
    {
        foreach (var term in terms)
        {
            if (model.OwnerOf(term.Variable) is var owner and not CrispModel.LeaderOwned && owner != party)
            {
                return true;
            }
        }

        return false;
    }

    private static string? SeesSeveral(CrispModel model, int follower)
    {
        var (party, seen) = (model.Followers[follower], -1);
        foreach (var row in party.Rows)
        {
            foreach (var (variable, _) in row.Terms)
            {
                if (variable == seen || model.OwnerOf(variable) != CrispModel.LeaderOwned)
                {
                    continue;
                }

                if (seen >= 0)
                {
                    var (first, second) = (model.Variables[Math.Min(seen, variable)], model.Variables[Math.Max(seen, variable)]);
                    return $"{party.Name} sees more than one leader variable: {first.Name} and {second.Name}.";
                }

                seen = variable;
            }
        }

        return null;
    }

    private sealed record Finder(ModelForm Form, Func<CrispModel, string?> Find);
}
