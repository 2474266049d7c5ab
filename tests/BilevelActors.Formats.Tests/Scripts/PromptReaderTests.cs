using System.Text;
using BilevelActors.Formats.Json;
using BilevelActors.Formats.Scripts;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Formats.Tests.Scripts;

public sealed class PromptReaderTests
{
    private static readonly PartyForm Form = new("mill", Protocol.Satisficing, IsLeader: false, [new("f", Sense.Maximize)], []);

    [Theory]
    [InlineData("f >= 1,000,000", """{"bounds":{"f":[1000000,null]}}""")]
    [InlineData("-1,500 <= f <= 24,000.50", """{"bounds":{"f":[-1500,24000.5]}}""")]
    [InlineData("propose x = 1,250", """{"propose":{"x":1250}}""")]
    [InlineData("weight f 2", """{"weights":{"f":2}}""")]
    [InlineData("weight <= 2", """{"bounds":{"weight":[null,2]}}""")]
    [InlineData("goal f 24,000", """{"goals":{"f":{"goal":24000,"tolerance":null}}}""")]
    [InlineData("goal f 24,500, 1,500", """{"goals":{"f":{"goal":24500,"tolerance":1500}}}""")]
    [InlineData("goal f 1,250,000", """{"goals":{"f":{"goal":1250000,"tolerance":null}}}""")]
    [InlineData("goal f 5,1.5", """{"goals":{"f":{"goal":5,"tolerance":1.5}}}""")]
    [InlineData("vary alpha 0.5,0.7, 1", """{"vary":{"alpha":[0.5,0.7,1]}}""")]
    public void Commas_group_thousands_or_separate_a_list(string line, string json)
    {
        var reader = new PromptReader(line, 1);
        Assert.Equal(json, JsonOf(reader));
        Assert.Null(reader.Warning);
    }

    [Fact]
    public void A_goal_that_reads_both_ways_is_a_goal_and_a_tolerance_with_a_warning()
    {
        var reader = new PromptReader("goal f 24,500", 1);
        Assert.Equal("""{"goals":{"f":{"goal":24,"tolerance":500}}}""", JsonOf(reader));
        Assert.Contains("write 24500", reader.Warning, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("f >= 1,5", 6)]
    [InlineData("f >= 0,500", 6)]
    [InlineData("1,0000 <= f <= 5", 1)]
    [InlineData("propose x = 1,5", 13)]
    [InlineData("goal f 5,lots", 10)]
    [InlineData("vary alpha 0.5 high", 16)]
    [InlineData("weight f much", 10)]
    [InlineData("weight f", 1)]
    [InlineData("accept 0", 8)]
    public void A_bad_short_form_is_located_and_its_remedy_is_not_yaml(string line, int column)
    {
        var error = Assert.Throws<InputException>(() => JsonOf(new(line, 3)));
        Assert.Equal(new("prompt", 3, column, line), error.Location);
        Assert.DoesNotMatch(@"null|[:\[{]", error.Remedy);
    }

    [Theory]
    [InlineData(" try f >= x", 11)]
    [InlineData("try bounds: {f: 3}", 17)]
    public void A_fault_after_the_first_word_is_located_in_the_whole_line(string line, int column) => Assert.Equal(
        new("prompt", 3, column, line),
        Assert.Throws<InputException>(() => JsonOf(new PromptReader(line, 3).AfterFirstWord())).Location);

    private static string JsonOf(PromptReader reader) => Encoding.UTF8.GetString(
        JsonText.ToBytes(writer => PositionJson.WriteMembers(writer, reader.Moves(Form, Position.Silent)[0].Position)));
}
