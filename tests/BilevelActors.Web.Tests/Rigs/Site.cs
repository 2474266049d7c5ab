using BilevelActors.Server.Hosting;
using BilevelActors.Server.Settings;
using BilevelActors.Web.Tests.Rigs;

[assembly: AssemblyFixture(typeof(Site))]

// One test stops the server, so they take turns.
[assembly: CollectionBehavior(CollectionBehavior.CollectionPerAssembly)]

namespace BilevelActors.Web.Tests.Rigs;

/// <summary>A server on a free loopback port and the machine's own Chromium, shared by all tests.</summary>
public sealed class Site : IAsyncLifetime
{
    public const string OperatorToken = "the-token-of-the-test-operator";

    /// <summary>Generous, because the machine may be busy. Nothing waits this long unless it is about to fail.</summary>
    private const float PatienceMs = 120_000;

    private static readonly string? Chromium = Environment.GetEnvironmentVariable("BILEVEL_BROWSER") ?? (
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        from name in (string[])["chromium", "chromium-browser", "google-chrome", "chrome.exe"]
        select Path.Combine(folder, name)).FirstOrDefault(File.Exists);

    private readonly ScratchFolder folder = new();
    private IPlaywright? playwright;
    private IBrowser? browser;
    private BilevelServer? server;

    public Uri Address { get; private set; } = new("http://127.0.0.1:0");

    public async ValueTask InitializeAsync()
    {
        if (Chromium is not null)
        {
            SetDefaultExpectTimeout(PatienceMs);
            playwright = await Playwright.CreateAsync();
            browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Chromium, Timeout = PatienceMs });
            await StartServerAsync();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await (browser?.DisposeAsync() ?? default);
        playwright?.Dispose();
        await StopServerAsync();
        folder.Dispose();
    }

    /// <summary>Starts the server, on the port and with the store that it had if it has run before.</summary>
    public async Task StartServerAsync()
    {
        var policies = new Dictionary<string, string> { ["policies"] = typeof(Listener).Assembly.Location };
        var settings = SettingsReader.Read(policies, _ => null, file: null);
        server = await BilevelServer.StartAsync(settings with { Port = Address.Port, Data = folder.Root, Token = OperatorToken });
        Address = server.Address;
    }

    public async Task StopServerAsync()
    {
        await (server?.DisposeAsync() ?? default);
        server = null;
    }

    /// <summary>A person with a browser context of their own, who opens an address.</summary>
    internal async Task<Visitor> VisitAsync(string address, bool onPhone = false)
    {
        const string Reason = "Chromium is not on the PATH. Install it (apt-get install chromium) or name it in BILEVEL_BROWSER.";
        Assert.True(browser is not null || Environment.GetEnvironmentVariable("BILEVEL_REQUIRE_BROWSER") is null or "", Reason);
        Assert.SkipWhen(browser is null, Reason);

        var context =
            await browser.NewContextAsync(new() { ViewportSize = new() { Width = onPhone ? 360 : 1280, Height = 800 } });
        context.SetDefaultTimeout(PatienceMs);
        var visitor = new Visitor(await context.NewPageAsync());
        await visitor.Page.GotoAsync(address);
        return visitor;
    }

    /// <summary>The operator, signed in and on the first page.</summary>
    internal async Task<Visitor> OperatorAsync(bool onPhone = false)
    {
        var visitor = await VisitAsync(Address.ToString(), onPhone);
        await visitor.Field("Operator's token").FillAsync(OperatorToken);
        await visitor.PressAsync("Sign in");
        await visitor.SeesAsync("Start with a model");
        return visitor;
    }
}
