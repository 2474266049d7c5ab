using System.Net;
using System.Net.Http.Json;
using System.Text.RegularExpressions;
using BilevelActors.Web.Tests.Rigs;

namespace BilevelActors.Web.Tests;

public sealed class QuotaTalksTests(Site site)
{
    [Fact]
    public async Task Two_plants_go_through_a_compromise_to_agreement_and_neither_sees_the_others_part()
    {
        using var folder = new ScratchFolder();
        await using var host = await site.OperatorAsync();
        await host.OpenTalksAsync("Solve: Stone", "Quotas");
        string[] links = [await host.LinkForAsync("plant Kai Quan"), await host.LinkForAsync("plant Hong Yun")];
        var run = host.Page.Url.Split('/')[^1];
        await using var kai = await site.VisitAsync(links[0]);
        await using var hong = await site.VisitAsync(links[1], onPhone: true);

        // The operator plays the government, and the other eight plants accept any plan.
        await host.Page.GetByLabel("Its view: government").ClickAsync();
        await host.Field("What matters most").SelectOptionAsync("tax");
        await host.PressAsync("Send my position");
        await kai.SeesAsync("government stated a position.");
        await kai.PressAsync("Start without stating anything");
        await hong.PressAsync("Start without stating anything");
        await host.SeesAsync("The proposal of round 1 brings your tax to 130,400.23.");

        await kai.SeesAsync("The proposal of round 1 brings your profit to");
        await kai.Field("profit: at least").FillAsync("24,000");
        await kai.Page.ReloadAsync();
        await Expect(kai.Field("profit: at least")).ToHaveValueAsync("24,000");
        await kai.PressAsync("Send my position");
        await hong.SeesAsync("plant Kai Quan stated a position.");
        await hong.StateAsync(("profit: at least", "28000"));
        await host.SeesAsync("Waiting for you.");
        await host.PressAsync("Keep my position");

        await kai.SeesAsync("Round 2 is a compromise: your demand and that of plant Hong Yun cannot both be met.");
        await host.SeesAsync("the demands of plant Hong Yun and plant Kai Quan cannot both be met.");
        await Expect(kai.Page.GetByRole(AriaRole.Row, new() { Name = "plant Hong Yun a minimum" }).First.GetByRole(AriaRole.Cell))
            .ToHaveTextAsync([new("plant Hong Yun"), new("a minimum profit"), new(@"^[\d,]+\.\d+$"), new Regex("private")]);
        await hong.IsLegibleAsync("quota-party-compromise");

        // The compromise and the earlier plan that the page speaks of each have a button.
        await kai.SeesAsync("The plan of round 1 can still be accepted.");
        await Expect(kai.Button("Accept the compromise of round 2")).ToBeVisibleAsync();
        await using var watcher = await site.OperatorAsync();
        await watcher.Page.GotoAsync($"{site.Address}#/runs/{run}");
        await watcher.SeesAsync("Without having moved, ");
        await Expect(watcher.Chart("Path by the followers' mean share")).ToContainTextAsync("Nash point");
        await watcher.IsLegibleAsync("quota-operator-compromise");
        await host.PressAsync("Accept round 1");
        await host.SeesAsync("You accept round 1");

        // The figure that the page offers is really enough to end the deadlock.
        await hong.Page.GetByRole(AriaRole.Button, new() { Name = "Give way: profit at least" }).ClickAsync();
        await kai.PressAsync("Keep my position");
        await kai.SeesAsync("The proposal of round 3 brings your profit to 24,000");
        await kai.SeesAsync("Your result changed from round 2 because of the move of plant Hong Yun.");
        await Expect(kai.Chart("Path of your share")).ToContainTextAsync("Nash point");
        await Expect(kai.Chart("Satisfaction over the rounds")).ToBeVisibleAsync();
        await Expect(kai.Chart("plant Kai Quan")).ToBeVisibleAsync();

        await kai.PressAsync("Accept round 3");
        await hong.SeesAsync("plant Kai Quan accepted round 3.");
        await hong.PressAsync("Accept round 3");
        await host.PressAsync("Accept round 3");
        await Task.WhenAll(new[] { kai, hong, host }.Select(visitor => visitor.SeesAsync("Agreed on round 3")));
        await kai.IsLegibleAsync("quota-party-agreed");

        using var asOperator = ClientFor(Site.OperatorToken);
        var whole = await asOperator.GetStringAsync($"runs/{run}/report", TestContext.Current.CancellationToken);
        string[] shownToKai =
        [
            await kai.Page.ContentAsync(),
            await File.ReadAllTextAsync(
                await kai.DownloadAsync("Report", folder.PathOf("kai.html")), TestContext.Current.CancellationToken),
            await File.ReadAllTextAsync(
                await kai.DownloadAsync("CSV", folder.PathOf("kai.csv")), TestContext.Current.CancellationToken),
        ];
        Assert.All(["28,000", "130,400.23", "budget_scale"], secret =>
        {
            Assert.Contains(secret, whole);
            Assert.All(shownToKai, text => Assert.DoesNotContain(secret, text));
        });
        Assert.Contains("profit[Kai Quan]", shownToKai[2]);
        Assert.DoesNotContain("plant[Hong Yun]", shownToKai[2]);

        var token = links[0].Split("#party=")[1];
        Assert.DoesNotContain(token, kai.Page.Url);
        Assert.All(kai.Requested, address => Assert.DoesNotContain(token, address.Split('#')[0]));
        await IsRefusedAsync(run, token);
    }

    private HttpClient ClientFor(string token) => new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new(site.Address, "api/"),
        DefaultRequestHeaders = { Authorization = new("Bearer", token) },
    };

    private async Task IsRefusedAsync(string run, string token)
    {
        using var http = ClientFor(token);
        const string Other = "plant[Hong Yun]";
        (HttpMethod Method, string Path, object? Body)[] calls =
        [
            (HttpMethod.Get, $"report?party={Other}", null),
            (HttpMethod.Get, $"desk?party={Other}", null),
            (HttpMethod.Get, $"curve?follower={Other}", null),
            (HttpMethod.Get, "outline", null),
            (HttpMethod.Post, $"position?party={Other}", new { accept = 1 }),
            (HttpMethod.Put, "seat", new { party = Other }),
            (HttpMethod.Post, "tokens", new { parties = new[] { Other } }),
        ];
        foreach (var (method, path, body) in calls)
        {
            using var request =
                new HttpRequestMessage(method, $"runs/{run}/{path}") { Content = body is null ? null : JsonContent.Create(body) };
            using var answer = await http.SendAsync(request, TestContext.Current.CancellationToken);
            Assert.Equal((path, HttpStatusCode.Forbidden), (path, answer.StatusCode));
        }
    }
}
