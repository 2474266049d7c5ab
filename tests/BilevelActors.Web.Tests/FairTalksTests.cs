using System.Text.RegularExpressions;
using BilevelActors.Formats;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation;
using BilevelActors.Reports.Html;
using BilevelActors.Server.Reporting;
using BilevelActors.Web.Tests.Rigs;

namespace BilevelActors.Web.Tests;

public sealed class FairTalksTests(Site site)
{
    [Fact]
    public async Task A_plant_tries_a_walk_away_value_in_private_and_then_agrees_to_the_compromise()
    {
        await using var host = await site.OperatorAsync();
        await host.Page.GetByRole(AriaRole.Button, new() { Name = "Solve: Stone" }).ClickAsync();
        await host.Page.GetByRole(AriaRole.Radio, new() { Name = "Mediated" }).CheckAsync();
        await host.Field("The rule that picks the plan").SelectOptionAsync("kalai-smorodinsky");
        await host.IsLegibleAsync("solve");
        await host.PressAsync("Open a negotiation");
        await using var kai = await site.VisitAsync(await host.LinkForAsync("plant Kai Quan"), onPhone: true);
        await host.Page.GetByLabel("Its view: government").ClickAsync();
        await host.Field("What matters most").SelectOptionAsync("tax");
        await host.PressAsync("Send my position");
        await kai.PressAsync("Start without stating anything");
        await kai.SeesAsync("The mediator's score is 0.2059");
        await kai.SeesAsync("at best 27,769.7");

        // A demand beyond the plant's best is tried, and nobody hears of it.
        var (trial, walkAway) = (kai.Page.GetByLabel("Private trial"), kai.Field("profit: walk-away value"));
        await walkAway.FillAsync("30,000");
        await kai.PressAsync("Try it privately");
        await Expect(trial).ToContainTextAsync("nothing was recorded");
        await Expect(trial).ToContainTextAsync("would be a compromise with a largest shortfall of 25.5%");
        await kai.IsLegibleAsync("mediated-party-trial");
        await host.SeesAsync("Waiting for you and plant Kai Quan.");

        // The limit that it offers can really be had, and a result goes when the form or the others' positions change.
        await kai.Page.GetByRole(AriaRole.Button, new() { Name = "Use this limit: profit" }).ClickAsync();
        await Expect(walkAway).ToHaveValueAsync(new Regex(@"^27769\.\d\d?$"));
        await Expect(trial).ToHaveCountAsync(0);
        await kai.PressAsync("Try it privately");
        await Expect(trial).ToContainTextAsync("The most that you can ask");
        await Expect(trial).Not.ToContainTextAsync("compromise");
        await host.StateAsync(("tax: walk-away value", "130000"));
        await Expect(trial).ToHaveCountAsync(0);

        await kai.PressAsync("Send my position");
        await kai.SeesAsync("Round 2 is a compromise: your demand and that of government cannot both be met.");
        await host.PressAsync("Accept the compromise of round 2");
        await kai.PressAsync("Accept the compromise of round 2");
        await host.SeesAsync("The agreed compromise brings your tax to");
        await host.Page.GoBackAsync();
        await host.SeesAsync("The agreement on round 2 has a Nash score of");
        await host.SeesAsync("government set a walk-away value of 130,000 for tax.");
        await host.SeesAsync("Pareto efficient");
        await host.IsLegibleAsync("mediated-operator-agreed");
    }

    [Fact]
    public async Task The_reports_of_talks_among_many_plants_and_of_many_seeds_are_legible()
    {
        using var folder = new ScratchFolder();
        var cancellation = TestContext.Current.CancellationToken;
        var source = ModelSource.FromFile(ManyPlants.Write(folder.Root, 40, linear: true));
        var settings = new NegotiationSettings(Protocol.Quota)
        {
            Options = new() { Objective = "tax", Gap = 1e-3 },
            Seats = [new(Seat.Everyone, new(PolicyKind.Concede) { Deadline = 4, Reservation = new(0, IsShare: true) })],
        };
        using var negotiator = new Negotiator(source, settings);
        var records = Enumerable.Range(1, 3).Select(seed => negotiator.Open(seed, cancellation)).ToList();

        var talks = folder.Write("talks.html", ReportHtml.File(RunReports.Of(source, records[0], number: 2)));
        await using var reader = await site.VisitAsync(new Uri(talks).AbsoluteUri);
        await Expect(reader.Page.GetByLabel("Shares beside the Nash point").GetByRole(AriaRole.Row)).ToHaveCountAsync(1 + 41);
        await reader.IsLegibleAsync("many-plants-report");

        var seeds = folder.Write("seeds.html", ReportHtml.File(RunReports.Of(source, settings, SimulationSummary.Of(records))));
        await reader.Page.GotoAsync(new Uri(seeds).AbsoluteUri);
        await reader.SeesAsync("The parties agreed in 3 of 3 seeds.");
        await Expect(reader.Chart("Path by the followers' mean share")).ToContainTextAsync("Nash point");
        await reader.IsLegibleAsync("seeds-report");
    }
}
