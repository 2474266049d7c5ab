using BilevelActors.Web.Tests.Rigs;

namespace BilevelActors.Web.Tests;

public sealed class OtherProtocolTests(Site site)
{
    [Fact]
    public async Task Two_levels_state_preference_bounds_and_a_policy_takes_over_a_seat()
    {
        await using var host = await site.OperatorAsync();
        await host.OpenTalksAsync("Solve printed", "Preference bounds");
        await using var first = await site.VisitAsync(await host.LinkForAsync("FLDM"));
        await using var second = await site.VisitAsync(await host.LinkForAsync("SLDM"));

        await first.StateAsync(("x1: at least", "12"), ("x1: at most", "17"), ("x2: at least", "6,5"), ("x2: at most", "18"));
        await first.SeesAsync("\"6,5\" is not a number (x2).");
        await first.StateAsync(("x2: at least", "19"));
        await first.SeesAsync("is above its high bound");
        await first.StateAsync(("x2: at least", "6.5"));
        await second.StateAsync(("x3: at least", "2"), ("x3: at most", "15"), ("x4: at least", "1"), ("x4: at most", "17"));
        await second.SeesAsync("It sets x1 to 12 and x2 to 6.8333.");
        await first.SeesAsync("91.6% satisfied");
        await first.SeesAsync("What you would do alone");
        await host.SeesAsync("What each party would do alone");
        await first.IsLegibleAsync("goal-programming-party");
        await host.IsLegibleAsync("goal-programming-operator");

        // A seat that was given to a custom policy over HTTP is shown by name, and can be given to another.
        await host.Page.APIRequest.PutAsync($"{site.Address}api/runs/{host.Page.Url.Split('/')[^1]}/seat", new()
        {
            Headers = [new("Authorization", $"Bearer {Site.OperatorToken}")],
            DataObject = new { party = "SLDM", policy = new { kind = "custom", name = "listener" } },
            FailOnStatusCode = true,
        });
        await second.SeesAsync("Your seat is played by the custom policy “listener”.");
        await host.SeesAsync("the custom policy “listener”");
        await host.PressAsync("Change player: SLDM");
        await Expect(host.Page.Locator("dialog option:checked")).ToHaveTextAsync("Policy: listener");
        await host.Page.GetByRole(AriaRole.Combobox).SelectOptionAsync("match");
        await host.IsLegibleAsync("seat-dialog");
        await host.Page.GetByRole(AriaRole.Combobox).SelectOptionAsync("accept");
        await host.PressAsync("Save");
        await second.SeesAsync("Your seat is played by a policy that accepts any plan.");
        await first.PressAsync("Accept round 1");
        await host.SeesAsync("Agreed on round 1");
    }

    [Fact]
    public async Task A_planner_sets_goals_by_keyboard_alone_at_phone_width()
    {
        await using var host = await site.OperatorAsync(onPhone: true);
        await host.IsLegibleAsync("home");
        await host.OpenTalksAsync("Solve: Production", "Reference levels");
        await using var planner = await site.VisitAsync(await host.LinkForAsync("planner"), onPhone: true);
        await host.IsLegibleAsync("before-the-first-round");

        (string Label, string Keys)[] typing =
        [
            ("What matters most", "z1"),
            ("z1: goal", "5"), ("z1: tolerance", "1.5"),
            ("z2: goal", "4"), ("z2: tolerance", "1"),
            ("z3: goal", "-2"), ("z3: tolerance", "2"),
        ];
        foreach (var (label, keys) in typing)
        {
            await planner.TabToAsync(planner.Field(label));
            await planner.Page.Keyboard.TypeAsync(keys);
        }

        await planner.Page.Keyboard.PressAsync("Enter");
        await planner.SeesAsync("The proposal of round 1 brings your z1 to 6.3953.");
        await Expect(planner.Field("z3: tolerance")).ToBeFocusedAsync();
        await planner.IsLegibleAsync("satisficing-party");
        await planner.TabToAsync(planner.Button("Accept round 1"));
        await planner.Page.Keyboard.PressAsync("Enter");
        await planner.SeesAsync("Agreed on round 1");
    }

    [Fact]
    public async Task A_weight_changes_the_weighted_sum()
    {
        await using var host = await site.OperatorAsync();
        await host.Page.GetByRole(AriaRole.Button, new() { Name = "Solve: Production" }).ClickAsync();
        await host.Page.GetByRole(AriaRole.Radio, new() { Name = "Reference levels" }).CheckAsync();
        await host.Field("The rule that picks the plan").SelectOptionAsync("weighted-sum");
        await host.PressAsync("Open a negotiation");
        await host.Page.GetByLabel("Its view: planner").ClickAsync();
        await host.Page.GetByText("Weights", new() { Exact = true }).ClickAsync();
        await host.StateAsync(("z3: weight", "1,000"));
        await host.SeesAsync("You gave z3 a weight of 1,000.");
        await Expect(host.Page.Locator(".figures > div").Last).ToContainTextAsync("100% satisfied");
    }

    [Fact]
    public async Task A_move_made_while_the_server_is_away_compares_feasibility_degrees_once_it_is_back()
    {
        await using var host = await site.OperatorAsync();
        await host.OpenTalksAsync("Solve: Fifteen years", "Interval plans");
        await using var planner = await site.VisitAsync(await host.LinkForAsync("planner"));
        await planner.Field("Feasibility degrees to compare").FillAsync("0.5, 0.9,1");

        await site.StopServerAsync();
        try
        {
            await planner.PressAsync("Send my position");
            await planner.SeesAsync("The server does not answer.");
        }
        finally
        {
            await site.StartServerAsync();
        }

        await Expect(planner.Page.GetByRole(AriaRole.Row, new() { Name = "alpha=0.9" })).ToContainTextAsync("159,564,775");
        await Expect(planner.Chart("cost by feasibility degree")).ToBeVisibleAsync();
        await Expect(planner.Page.Locator("#connection")).ToBeHiddenAsync();
        await Expect(host.Page.GetByLabel("Rounds", new() { Exact = true }).GetByRole(AriaRole.Button))
            .ToHaveTextAsync(["Round 1"]);
        await planner.IsLegibleAsync("interval-party");
    }
}
