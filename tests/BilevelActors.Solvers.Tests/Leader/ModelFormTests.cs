using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;
using BilevelActors.Modeling.Forms;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Solvers.Tests.Leader;

public sealed class ModelFormTests
{
    private const string Leader = "leader l { var x >= 0, <= 4; var w >= 0, <= 4; maximize a: x + w; }";
    private const string Follower = "follower f { var y >= 0; maximize b: y; subject to cap: y <= x; }";
    private const string Integer = "follower f { var y integer >= 0; maximize b: y; subject to cap: y <= x; }";
    private const string SeesTwo = "follower f { var y >= 0; maximize b: y; subject to cap: y <= w; subject to top: y <= x; }";
    private const string Coupling = "leader l { var x >= 0, <= 4; maximize a: x; subject to air: y <= 3; }";
    private const string Linked = "follower g { var z >= 0; maximize c: z; subject to share: z <= y; }";
    private const string WithoutFollowers = "single-level interdiction value-function complementarity";

    [Theory]
    [InlineData(Leader, "LinearProgram", WithoutFollowers)]
    [InlineData("leader l { var x binary; maximize a: x; }", "IntegerLeader", WithoutFollowers)]
    [InlineData(Leader + Follower, "Followers", "reaction-curves complementarity")]
    [InlineData(Leader + Integer, "Followers, IntegerFollowers", "reaction-curves value-function")]
    [InlineData(Leader + SeesTwo, "Followers, SeveralDecisionsSeen", "complementarity")]
    [InlineData(Coupling + Follower, "Followers, CouplingRows", "reaction-curves complementarity")]
    [InlineData(Leader + Follower + Linked, "Followers, LinkedFollowers", "")]
    public void The_form_decides_which_methods_take_a_model(string text, string form, string methods)
    {
        var model = ModelText.Load(text).Joint;

        Assert.Equal(Enum.Parse<ModelForm>(form), model.Form);
        Assert.Equal(methods, string.Join(' ', ExactMethods.For(model, "auto").Select(method => method.Name)));
    }

    [Theory]
    [InlineData(Leader + Follower, "single-level", "The model has followers.")]
    [InlineData(Leader + Integer, "complementarity", "f has an integer variable.")]
    [InlineData(Leader + SeesTwo, "reaction-curves", "f sees more than one leader variable: x and w.")]
    [InlineData(Coupling + Follower, "interdiction", "air mentions a follower's variable.")]
    public void A_named_method_says_where_the_model_goes_beyond_its_form(string text, string method, string reason)
    {
        var refusal = Assert.Throws<InputException>(() => ModelText.Solve(text, new() { Method = method }));

        Assert.Contains($"The method {method} cannot take this model. {reason}", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_form_follows_rows_and_variables_that_the_leader_gains()
    {
        var model = ModelText.Load(Leader + Follower).Crisp;
        Assert.Equal(ModelForm.Followers, model.Form);

        var grown = model.WithLeaderVariables(new CrispVariable("on", 0, 1, IsInteger: true))
            .WithLeaderRows([CrispRow.AtMost("demand", [new(model.Followers[0].Variables[0], 1)], 2)]);

        Assert.Equal(ModelForm.Followers | ModelForm.IntegerLeader | ModelForm.CouplingRows, grown.Form);
    }
}
