using BilevelActors.Web.Tests.Rigs;

namespace BilevelActors.Web.Tests;

public sealed class OperatorTests(Site site)
{
    [Fact]
    public async Task The_page_sends_a_strict_policy_and_lets_in_no_wrong_token()
    {
        await using var stranger = await site.VisitAsync(site.Address.ToString());
        var policy = await (await stranger.Page.ReloadAsync())!.HeaderValueAsync("Content-Security-Policy");
        Assert.StartsWith("default-src 'none'; script-src 'self'; style-src 'self';", policy);
        Assert.DoesNotContain("unsafe", policy);

        await stranger.Field("Operator's token").FillAsync("a-guess");
        await stranger.PressAsync("Sign in");
        await stranger.SeesAsync("That is not this server's token.");
        await stranger.Page.GotoAsync($"{site.Address}#party=a-guess");
        await stranger.SeesAsync("This link does not open a negotiation");
    }

    [Fact]
    public async Task Names_with_markup_stay_text_in_the_page_and_in_its_report()
    {
        const string Name = "=<img src=x onerror=alert(1)>'\"&amp;_{</script>";
        using var folder = new ScratchFolder();
        string[] files =
        [
            folder.Write("shops.bilevel", """
                model "<script>alert('title')</script>";
                table shops[shop] from "shops.csv": margin;
                leader mall { var room[i in shops] >= 0, <= 4; maximize rent: sum(i in shops) sales[i]; }
                follower tenant[i in shops] {
                  var sales[i] >= 0;
                  maximize gain[i]: margin[i] * sales[i];
                  subject to fits[i]: sales[i] <= room[i];
                }
                """),
            folder.Write("shops.csv", $"shop,margin\n\"{Name.Replace("\"", "\"\"", StringComparison.Ordinal)}\",2\nplain,3\n"),
        ];
        await using var host = await site.OperatorAsync();
        await UploadAsync(host, files[0]);
        await host.SeesAsync("The file 'shops.csv' was not sent with the model.");
        await host.SeesAsync("In shops.bilevel, line 2");
        await UploadAsync(host, files);
        await host.SeesAsync("The best plan for mall brings rent to 8.");

        await using var reader =
            await site.VisitAsync(new Uri(await host.DownloadAsync("Report", folder.PathOf("report.html"))).AbsoluteUri);
        await host.PressAsync("Open a negotiation");
        await using var tenant = await site.VisitAsync(await host.LinkForAsync($"tenant {Name}"));
        await host.PressAsync("Ask for the first proposal");
        await tenant.StateAsync(("gain: at least", "5"));
        await host.SeesAsync($"tenant {Name} asked for gain of at least 5.");
        foreach (var visitor in new[] { host, reader, tenant })
        {
            await visitor.SeesAsync(Name);
            await Expect(visitor.Page.Locator("h1")).ToHaveTextAsync("<script>alert('title')</script>");
            await Expect(visitor.Page.Locator("main img, main script")).ToHaveCountAsync(0);
        }
    }

    [Fact]
    public async Task Many_plants_show_as_distributions_and_as_tables_that_search_sort_and_page()
    {
        using var folder = new ScratchFolder();
        ManyPlants.Write(folder.Root, 100);
        await using var host = await site.OperatorAsync();
        await UploadAsync(host, Directory.GetFiles(folder.Root));
        await host.Field("Objective to put first").SelectOptionAsync("tax");
        await host.PressAsync("Solve");
        await host.SeesAsync("The best plan for government brings tax to 1,751,6");
        await host.Field("Follower's name").FillAsync("p77");
        await host.PressAsync("Show its curve");
        await Expect(host.Page.GetByLabel("Look at one follower").GetByRole(AriaRole.Img)).ToContainTextAsync("profit");

        await using var reader = await site.VisitAsync(
            new Uri(await host.DownloadAsync("Report", folder.PathOf("report.html"))).AbsoluteUri, onPhone: true);
        await reader.IsLegibleAsync("many-plants-solve");
        foreach (var visitor in new[] { host, reader })
        {
            await Expect(visitor.Chart("quota by plant")).ToContainTextAsync("how many");
            var table = visitor.Page.Locator(".table", new() { HasText = "quota, profit" });
            await table.GetByRole(AriaRole.Button, new() { Name = "Next" }).ClickAsync();
            await Expect(table.GetByRole(AriaRole.Status)).ToHaveTextAsync("Rows 16 to 30 of 100");
            await table.GetByRole(AriaRole.Searchbox).FillAsync("p10");
            await table.GetByRole(AriaRole.Button, new() { Name = "plant" }).DblClickAsync();
            await Expect(table.Locator("td:first-child")).ToHaveTextAsync(["P100", "P10"]);
        }
    }

    [Fact]
    public async Task A_running_solve_shows_its_bound_its_gap_and_the_followers_done()
    {
        await using var host = await site.OperatorAsync();

        // A real solve passes too quickly to be caught for sure, so the run's state is held at one moment.
        static bool IsOfRun(string address) => new Uri(address).Segments is [_, "api/", "runs/", _];
        await host.Page.RouteAsync(IsOfRun, route => route.FulfillAsync(new()
        {
            ContentType = "application/json",
            Body = """
                {"id": "held", "kind": "solve", "state": "running", "isActive": true, "updated": "then",
                 "progress": {"phase": "curves", "done": 2500, "total": 10000,
                              "goal": "tax", "best": 1000, "bound": 1250, "gap": 0.25}}
                """,
        }));
        await host.Page.GetByRole(AriaRole.Button, new() { Name = "Solve: Production" }).ClickAsync();
        await Expect(host.Page.Locator(".figures > div")).ToHaveTextAsync(
            ["Followers done2,500 of 10,000", "Best tax so far1,000", "Bound: no plan beats1,250", "Gap25%"]);
    }

    private static async Task UploadAsync(Visitor host, params string[] files)
    {
        await host.Field("The model and all its tables").SetInputFilesAsync(files);
        await host.PressAsync("Upload and solve");
    }
}
