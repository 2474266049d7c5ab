using System.Text;
using BilevelActors.Formats.Json;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Tests.Json;

public sealed class ResultJsonTests
{
    private static readonly Plan Sample = new(
        [new("tax", "county", 0.1 + 0.2), new("profit[凯泉]", "plant[凯泉]", -1e-300, 4)],
        [new("x", "county", 1), new("y[\"a\"]", "plant[凯泉]", 0), new("z", "plant[凯泉]", 2), new("w", "county", 3)]);

    [Fact]
    public void A_result_has_the_documented_members_at_full_precision()
    {
        var result = new SolveResult(SolveStatus.Optimal, "m") { Plan = Sample, Bound = 0.5, Gap = 0, Verified = true };
        Assert.Equal(
            """
            {"format":1,"status":"optimal","method":"m","objectives":{"tax":0.30000000000000004,"profit[凯泉]":[-1E-300,4]},
            "variables":{"x":1,"y[\"a\"]":0,"z":2,"w":3},"bound":0.5,"gap":0,"verified":true}
            """.ReplaceLineEndings(""),
            Encoding.UTF8.GetString(JsonText.ToBytes(writer => ResultJson.WriteMembers(writer, result, withOwners: false))));
    }

    [Fact]
    public void Without_a_plan_there_are_no_values() => Assert.Equal(
        """{"format":1,"status":"infeasible","method":"m","bound":null,"gap":null,"verified":false,"conflict":["air"]}""",
        Encoding.UTF8.GetString(
            ResultJson.ToBytes(new(SolveStatus.Infeasible, "m") { Conflict = ["air"], Bound = double.NegativeInfinity })));

    [Fact]
    public void A_result_is_read_back_whole()
    {
        var result = new SolveResult(SolveStatus.Feasible, "m")
        {
            Plan = Sample,
            Goal = "tax",
            Bound = 7,
            Gap = 0.25,
            Verified = true,
            Conflict = ["air"],
            Notes = ["A note."],
            Satisfaction = [new("tax", 9, double.NegativeInfinity, 0.5)],
            Phases = [new("curves", 1.5)],
        };
        Assert.Equivalent(result, ResultJson.FromBytes(ResultJson.ToBytes(result)), strict: true);
    }

    [Fact]
    public void A_verification_is_read_back_whole()
    {
        var verification = new Verification(
            [new("air", 2)],
            [new("a", "f", 3, true), new("b", "g", null, true), new("c", "h", 1 / 0.0, true), new("d", "i", 0, false)],
            Sample);
        Assert.Equivalent(verification, VerificationJson.FromBytes(VerificationJson.ToBytes(verification)), strict: true);
    }

    [Fact]
    public void An_error_keeps_its_place()
    {
        var error = ErrorJson.FromBytes(ErrorJson.ToBytes(new("Wrong.", "Mend it.", new("f", 2, 3, "line"))));
        Assert.Equal(
            ("Wrong.", "Mend it.", new SourceLocation("f", 2, 3, "line")), (error.Problem, error.Remedy, error.Location));
    }

    [Fact]
    public void A_later_format_is_refused() =>
        Assert.Contains(
            "format 2", Assert.Throws<InputException>(() => ResultJson.FromBytes("""{"format":2}"""u8.ToArray())).Problem);
}
