using BilevelActors.Formats;
using BilevelActors.Formats.Json;
using BilevelActors.Formats.Scripts;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Tests.Rules;

/// <summary>Scripts and prompt lines, good and bad.</summary>
public sealed class BadInputTests
{
    [Theory]
    [InlineData("quota", "mil: {accept: 1}", "no party 'mil'", "mil")]
    [InlineData("quota", "mill: {bounds: {salse: [1, 2]}}", "mill has no variable or objective 'salse'", "salse")]
    [InlineData("quota", "mill: {bounds: {crop: [1, 2]}}", "speaks only for its own", "crop")]
    [InlineData("quota", "mill: {bounds: {sales: [5, 2]}}", "5, is above its high bound, 2", "sales")]
    [InlineData("quota", "mill: {bounds: {sales: [24,000, null]}}", "a list of 3", "[24")]
    [InlineData("quota", "mill: {bounds: {sales: [.nan, 2]}}", "Expected a number", ".nan")]
    [InlineData("quota", "mill: {bounds: {sales: [1e30, null]}}", "too large", "sales")]
    [InlineData("quota", "mill: {bounds: {sales: [1, 2], sales: [3, 4]}}", "a second time", "sales: [3")]
    [InlineData("quota", "mill: {bound: {sales: [1, 2]}}", "not part of a position", "bound")]
    [InlineData("quota", "mill: {propose: {flour: 1}}", "mill cannot state 'propose'", "propose")]
    [InlineData("quota", "agency: {propose: {flour: 1}}", "agency has no variable 'flour'", "flour")]
    [InlineData("quota", "agency: {main: sales}", "agency has no objective 'sales'", "main")]
    [InlineData("mediated", "mill: {goals: {sales: {goal: 1}}}", "cannot state 'goals' under the mediated protocol", "goals")]
    [InlineData("quota", "mill: {accept: 2}", "no round 2", "accept")]
    [InlineData("quota", "mill: {accept: 0}", "numbered from 1", "0")]
    [InlineData("quota", "'*': {main: fees}", "several parties", "'*'")]
    [InlineData("quota", "just words", "Expected names with values", "just")]
    [InlineData("goal-programming", "agency: {main: fees}", "cannot state 'main'", "main")]
    [InlineData("satisficing", "mill: {goals: {sales: {goal: 9, tolerance: 0}}}", "tolerance of sales is 0", "sales")]
    [InlineData("satisficing", "mill: {goals: {sales: {goal: 9, tolerance: -1}}}", "tolerance of sales is -1", "sales")]
    [InlineData("satisficing", "mill: {goals: {sales: {target: 9}}}", "not part of a goal", "target")]
    [InlineData("interval", "planner: {vary: {beta: [0.5]}}", "'beta' is not a parameter", "beta")]
    [InlineData("interval", "planner: {vary: {alpha: [0.5, 1.5]}}", "outside 0 to 1", "alpha")]
    [InlineData("interval", "planner: {vary: {alpha: []}}", "at least one degree", "[]")]
    [InlineData("interval", "planner: {choose: worst}", "no choice 'worst'", "worst")]
    public void A_bad_entry_is_located_and_costs_no_earlier_round(string protocol, string entry, string problem, string at)
    {
        var script = NegotiationScript.Parse(new("talks.yaml", $"protocol: {protocol}\nrounds:\n  - {{}}\n  - {entry}\n"));
        using var table = new Table(ModelSource.FromText(protocol == "interval" ? Models.Supply : Models.River), script.Settings);
        var error = Assert.Throws<InputException>(() => script.Submissions.Select(table.Submit).ToList());

        Assert.Contains(problem, error.Problem, StringComparison.Ordinal);
        Assert.Equal(new("talks.yaml", 4, 5 + entry.IndexOf(at, StringComparison.Ordinal), $"  - {entry}"), error.Location);
        Assert.Equal((1, 2), (table.Record.Rounds.Length, table.Say().Number));
    }

    [Fact]
    public void One_bad_move_keeps_the_good_ones_beside_it_out()
    {
        using var table = new Table(Models.River, Protocol.Quota);
        Assert.Throws<InputException>(() => table.Say("{mill: {bounds: {sales: [9, null]}}, farm: {accept: 7}}"));
        Assert.Empty(table.Record.AllMoves());
    }

    [Fact]
    public void A_round_without_a_plan_cannot_be_accepted()
    {
        using var table =
            new Table(Models.River.Replace("to_mill <= 10", "to_mill <= -1", StringComparison.Ordinal), Protocol.Quota);
        table.Say("mill: {bounds: {sales: [17, null]}}");
        Assert.Equal(
            "Round 1 has no plan to accept.", Assert.Throws<InputException>(() => table.Say("farm: {accept: last}")).Problem);
    }

    [Theory]
    [InlineData("", "names no protocol", 0)]
    [InlineData("rounds: []", "names no protocol", 1)]
    [InlineData("protocol: auction", "no protocol 'auction'", 1)]
    [InlineData("protocol: quota\nround: []", "not part of a script", 2)]
    [InlineData("protocol: quota\nrounds: {a: 1}", "Expected a list", 2)]
    [InlineData("protocol: quota\nrounds:\n  - a: {bounds: {p[x]: [1, 2]}}", "not valid YAML", 3)]
    [InlineData("protocol: quota\nrounds:\n\t- {}", "not valid YAML", 3)]
    [InlineData("protocol: quota\nrounds: [\"open", "not valid YAML", 2)]
    [InlineData("protocol: quota\nrounds: &all [*all]", "No earlier value", 2)]
    [InlineData("protocol: quota\n---\nprotocol: quota", "second YAML document", 2)]
    [InlineData("protocol: quota\nrounds: [[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]", "nested more than 16", 2)]
    public void A_bad_script_is_refused_at_its_line(string yaml, string problem, int line)
    {
        var error = Assert.Throws<InputException>(() => NegotiationScript.Parse(new("talks.yaml", yaml)));
        Assert.Contains(problem, error.Problem, StringComparison.Ordinal);
        Assert.Equal(line, error.Location!.Line);
    }

    [Fact]
    public void Aliases_that_multiply_are_refused()
    {
        var doubling = Enumerable.Range(1, 40).Select(level => $"k{level}: &k{level} [*k{level - 1}, *k{level - 1}]\n");
        var error = Assert.Throws<InputException>(() =>
            NegotiationScript.Parse(new("talks.yaml", $"k0: &k0 [a, a]\n{string.Concat(doubling)}")));
        Assert.Contains("more than a million values", error.Problem, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_prefix_of_a_script_is_read_or_refused_as_input()
    {
        var text = File.ReadAllText(Repository.Example("stone/rounds.yaml"));
        var errors = Enumerable.Range(0, text.Length + 1)
            .Select(length =>
                Record.Exception(() => NegotiationScript.Parse(new("talks.yaml", text[..length])).Submissions.ToList()))
            .ToList();
        Assert.All(errors.OfType<Exception>(), error => Assert.NotNull(Assert.IsType<InputException>(error).Location));
        Assert.Null(errors[^1]);
    }

    [Fact]
    public void A_script_saved_on_Windows_with_aliases_and_merges_is_read()
    {
        using var folder = new ScratchFolder();
        string[] lines =
        [
            "protocol: quota", "seats: {agency: accept}", "rounds:", "  - mill: &floor {bounds: {sales: [1e1, .inf]}}",
            "  - mill: {<<: *floor, accept: 1}", "  - farm: {accept: 2}", "    mill: {accept: last}",
        ];
        File.WriteAllText(folder.PathOf("talks.yaml"), string.Join("\r\n", lines), System.Text.Encoding.Unicode);
        var record = Table.Play(ModelSource.FromText(Models.River), NegotiationScript.FromFile(folder.PathOf("talks.yaml")));
        Assert.Equal((2, new Bound("sales", 10, null)), (record.Agreed, record.Positions()["mill"].Bounds.Single()));
    }

    [Theory]
    [InlineData("profit >= 5", """{"bounds":{"profit[Kai Quan]":[5,90]}}""")]
    [InlineData(" 1<=stone[Kai Quan,sand] <= 2.5 ", """{"bounds":{"stone[Kai Quan,sand]":[1,2.5]}}""")]
    [InlineData("stone[Kai  Quan,slabs] = -3", """{"bounds":{"stone[Kai Quan,slabs]":[-3,-3]}}""")]
    [InlineData("free profit", """{"bounds":{"profit[Kai Quan]":[null,null]}}""")]
    [InlineData("main profit[Kai Quan]", """{"main":"profit[Kai Quan]"}""")]
    [InlineData("free main", """{"main":null}""")]
    [InlineData("propose stone[Kai Quan,sand] = 4", """{"propose":{"stone[Kai Quan,sand]":4}}""")]
    [InlineData("goal profit -2 1.5", """{"goals":{"profit[Kai Quan]":{"goal":-2,"tolerance":1.5}}}""")]
    [InlineData("vary alpha 0.5, 0.9", """{"vary":{"alpha":[0.5,0.9]}}""")]
    [InlineData("accept", """{"accept":"last"}""")]
    [InlineData("accept 3", """{"accept":3}""")]
    [InlineData("withdraw", """{"accept":null}""")]
    [InlineData("choose: closest", """{"choose":"closest"}""")]
    [InlineData("plant[Kai Quan]: {leave: true}", """{"leave":true}""")]
    public void A_prompt_line_is_the_position_that_a_script_would_write(string line, string json)
    {
        var move = Prompt(line).Single();
        Assert.Equal("plant[Kai Quan]", move.Party);
        Assert.Equal(
            json,
            System.Text.Encoding.UTF8.GetString(JsonText.ToBytes(writer => PositionJson.WriteMembers(writer, move.Position))));
    }

    [Theory]
    [InlineData("hello", 1)]
    [InlineData("profit >= lots", 11)]
    [InlineData("profit >= 24,00", 11)]
    [InlineData("  goal profit", 3)]
    [InlineData("accept soon", 8)]
    [InlineData("bounds: {x: 3}", 13)]
    public void A_bad_prompt_line_is_located(string line, int column) =>
        Assert.Equal(new("prompt", 7, column, line), Assert.Throws<InputException>(() => Prompt(line)).Location);

    private static ImmutableArray<Move> Prompt(string line) =>
        new PromptReader(line, 7).Moves(
            new(
                "plant[Kai Quan]",
                Protocol.Quota,
                IsLeader: false,
                [new("profit[Kai Quan]", Sense.Maximize)],
                [new("stone[Kai Quan,sand]", 0, null, false), new("stone[Kai Quan,slabs]", 0, null, false)]),
            new() { Bounds = [new("profit[Kai Quan]", null, 90)] });
}
