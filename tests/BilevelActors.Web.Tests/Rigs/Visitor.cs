using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace BilevelActors.Web.Tests.Rigs;

/// <summary>One person's browser. It finds controls by their spoken names, so a test also shows that they have them.</summary>
internal sealed class Visitor : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> faults = [];

    public Visitor(IPage page)
    {
        Page = page;
        page.Request += (_, request) => Requested.Enqueue(request.Url);
        page.PageError += (_, error) => faults.Enqueue(error);
        page.Console += (_, message) =>
        {
            // The browser also logs each refusal by the server, which some tests provoke.
            if (message.Type == "error" && !message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal))
            {
                faults.Enqueue(message.Text);
            }
        };
    }

    public IPage Page { get; }

    public ConcurrentQueue<string> Requested { get; } = [];

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Field(string label) => Page.GetByLabel(label).Filter(new() { Visible = true });

    public ILocator Chart(string title) => Page.GetByRole(AriaRole.Img, new() { NameRegex = new($"^{Regex.Escape(title)}\\.") });

    public Task PressAsync(string button) => Button(button).ClickAsync();

    public Task SeesAsync(string text) => Expect(Page.Locator("body")).ToContainTextAsync(text, new() { UseInnerText = true });

    /// <summary>Presses Tab until the control has the focus.</summary>
    public async Task TabToAsync(ILocator control)
    {
        await control.WaitForAsync();
        for (var presses = 0; !await control.EvaluateAsync<bool>("control => control === document.activeElement"); presses++)
        {
            Assert.True(presses < 100, $"The keyboard does not reach {control}.");
            await Page.Keyboard.PressAsync("Tab");
        }
    }

    /// <summary>Solves an example and opens a negotiation on it.</summary>
    public async Task OpenTalksAsync(string solveButton, string protocol)
    {
        await Page.GetByRole(AriaRole.Button, new() { Name = solveButton }).ClickAsync();
        await Page.GetByRole(AriaRole.Radio, new() { Name = protocol }).CheckAsync();
        await PressAsync("Open a negotiation");
    }

    public async Task<string> LinkForAsync(string party)
    {
        await PressAsync($"Make link: {party}");
        return await Page.GetByLabel($"Link for {party}", new() { Exact = true }).InputValueAsync();
    }

    public async Task StateAsync(params (string Label, string Value)[] fields)
    {
        foreach (var (label, value) in fields)
        {
            await Field(label).FillAsync(value);
        }

        await PressAsync("Send my position");
    }

    public async Task<string> DownloadAsync(string button, string path)
    {
        await (await Page.RunAndWaitForDownloadAsync(() => PressAsync(button))).SaveAsAsync(path);
        return path;
    }

    /// <summary>
    /// No script may have failed or been blocked by the policy, and nothing may have been loaded from elsewhere.
    /// </summary>
    public async ValueTask DisposeAsync()
    {
        await Page.Context.DisposeAsync();
        Assert.Empty(faults);
        Assert.All(Requested, address => Assert.Matches(@"^((blob:)?http://127\.0\.0\.1:\d+/|file:)", address));
    }
}
