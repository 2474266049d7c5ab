using BilevelActors.Cli.Output;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Cli.Negotiating;

/// <summary>What a party can type, made from its form.</summary>
internal static class PromptHelp
{
    private const int Listed = 8;

    public static IEnumerable<string> For(
        PartyForm form, NegotiationRecord record, IReadOnlyList<string> players, Position position)
    {
        var forms = new TextTable("type", "to");
        forms.Add("NAME >= 5, NAME <= 9, 5 <= NAME <= 9", form.Protocol == Protocol.Mediated
            ? "set a walk-away value: your gain is counted from it"
            : "bound one of your objectives or variables");
        (string Item, string Typed, string Meaning)[] items =
        [
            ("main", "main OBJECTIVE", "name the objective that matters most"),
            ("propose", "propose VARIABLE = 5", "fix a variable and see the answers"),
            ("goals", "goal OBJECTIVE 5 1.5", "be satisfied at 5, and not at all 1.5 beyond it"),
            ("weights", "weight OBJECTIVE 2", "set its factor in the weighted sum"),
            ("vary", $"vary {form.Parameters.FirstOrDefault() ?? "PARAMETER"} 0.5 0.7 0.9", "compare feasibility degrees"),
            ("choose", "choose best, choose closest", "set the rule that picks a degree"),
        ];
        foreach (var (_, typed, meaning) in items.Where(each => form.Items.Contains(each.Item)))
        {
            forms.Add(typed, meaning);
        }

        forms.Add("free NAME", "withdraw what you stated on it");
        forms.Add("try NAME >= 5, try", "see in private what you would get, and the most that you can ask");
        forms.Add("status", "see your position, your unsent moves and who accepts what");
        forms.Add("undo", "take back the last move that is not yet sent");
        forms.Add("next", "send your moves and get the next round");
        forms.Add("accept, accept 2, withdraw", "accept the last round, another one, or none");
        forms.Add("show, show 2", "see a round again");
        forms.Add("leave", "end the talks in deadlock");
        forms.Add("quit", "stop for now; the talks can be resumed");
        if (players.Count > 1)
        {
            forms.Add("as PARTY", $"speak for another: {Some(players)}");
            forms.Add("\"*\": {accept: last}", "accept for all of them; any entry of a script works here");
        }

        var ranges = record.Ranges
            .Where(range => range.Party == form.Party)
            .Select(range =>
                range is { Best: { } best, Worst: { } worst }
                    ? $"{range.Objective} (worst {Figures.Of(worst)}, best {Figures.Of(best)}"
                        + (range.IsEstimated ? ", estimated)" : ")")
                    : range.Objective);
        return
        [
            .. forms.Lines(),
            $"Your objectives: {Some([.. ranges])}",
            $"Your variables: {Some([.. form.Variables.Select(variable => variable.Name)])}",
            $"Your position: {MoveText.Of(position)}",
        ];
    }

    private static string Some(IReadOnlyList<string> names) =>
        names.Count == 0
            ? "none"
            : string.Join(", ", names.Take(Listed)) + (names.Count > Listed ? $" and {names.Count - Listed} more" : "");
}
