using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Modeling.Models;

/// <summary>
/// A place where one follower mentions another's variable. Its best answer then depends on more than the leader's decision, so
/// only a joint plan has a meaning.
/// </summary>
/// <param name="Statement">The constraint or objective.</param>
/// <param name="Follower">Whose it is.</param>
/// <param name="Variable">The variable that it mentions.</param>
/// <param name="Owner">The follower that decides that variable.</param>
/// <param name="Location">Where it was written.</param>
internal sealed record FollowerLink(string Statement, string Follower, string Variable, string Owner, SourceLocation? Location)
{
    public string Description =>
        $"In '{Statement}', the follower '{Follower}' mentions '{Variable}', a variable of the follower '{Owner}'.";

    /// <summary>Null when every follower mentions only its own and the leader's variables.</summary>
    public static FollowerLink? FirstIn(BilevelModel model)
    {
        var owners = new string?[model.Variables.Length];
        foreach (var follower in model.Followers)
        {
            foreach (var variable in follower.Variables.AsSpan())
            {
                owners[variable] = follower.Name;
            }
        }

        FollowerLink? In(string follower, string name, ImmutableArray<Term> plain, UncertainPart? part, SourceLocation? location)
        {
            FollowerLink? Through(int variable) => owners[variable] is { } owner && owner != follower
                ? new(name, follower, model.Variables[variable].Name, owner, location)
                : null;

            FollowerLink? link = null;
            foreach (var term in plain.AsSpan())
            {
                link ??= Through(term.Variable);
            }

            foreach (var term in part is null ? [] : part.Terms.AsSpan())
            {
                link ??= term.IsConstant ? null : Through(term.Variable);
            }

            return link;
        }

        return model.Followers
            .SelectMany(party => party.Objectives
                .Select(each => In(party.Name, each.Name, each.Plain.Terms, each.Uncertain, each.Location))
                .Concat(party.Rows.Select(row => In(party.Name, row.Name, row.Plain.Terms, row.Uncertain, row.Location))))
            .FirstOrDefault(link => link is not null);
    }

    public InputException Refusal() => new(
        Description,
        "Only the protocols goal-programming and satisficing take followers that mention each other. "
        + "For anything else, move the link to the leader, or merge the followers.",
        Location);
}
