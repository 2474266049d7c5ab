using System.Text;
using BilevelActors.Formats.Json;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Tests.Json;

public sealed class ResultJsonTests
{
    private static readonly Plan Sample = new(
        [new("tax", "county", 0.1 + 0.2), new("profit[凯泉]", "plant[凯泉]", -1e-300, 4)],
        [new("x", "county", 1), new("y[\"a\"]", "plant[凯泉]", 0), new("z", "plant[凯泉]", 2), new("w", "county", 3)]
    );

    [Fact]
    public void A_result_has_the_documented_members_at_full_precision()
    {
        var result = new SolveResult(SolveStatus.Optimal, "m")
        {
            Plan = Sample,
            Bound = 0.5,
            Gap = 0,
            Verified = true,
        };
        Assert.Equal(
            """
            {"format":1,"status":"optimal","method":"m","objectives":{"tax":0.30000000000000004,"profit[凯泉]":[-1E-300,4]},
            "variables":{"x":1,"y[\"a\"]":0,"z":2,"w":3},"bound":0.5,"gap":0,"verified":true}
            """.ReplaceLineEndings(""),
            Encoding.UTF8.GetString(JsonText.ToBytes(writer => ResultJson.WriteMembers(writer, result)))
        );
    }

    [Fact]
    public void Without_a_plan_there_are_no_values() =>
        Assert.Equal(
            """{"format":1,"status":"infeasible","method":"m","bound":null,"gap":null,"verified":false,"conflict":["air"]}""",
            Encoding.UTF8.GetString(
                JsonText.ToBytes(writer =>
                    ResultJson.WriteMembers(
                        writer,
                        new(SolveStatus.Infeasible, "m") { Conflict = ["air"], Bound = double.NegativeInfinity }
                    )
                )
            )
        );

    [Fact]
    public void A_regret_may_be_endless_or_have_no_value()
    {
        var verification = new Verification(
            [],
            [new("a", "f", 3, true), new("b", "g", null, false), new("c", "h", 1 / 0.0, true)],
            Sample
        );
        Assert.Contains(
            """
            "deviating":["a","c"],"regret":{"a":3,"b":null,"c":"Infinity"}
            """,
            Encoding.UTF8.GetString(JsonText.ToBytes(writer => VerificationJson.WriteMembers(writer, verification))),
            StringComparison.Ordinal
        );
    }
}
