using System.Net;
using System.Text.RegularExpressions;
using BilevelActors.Modeling;
using BilevelActors.Server.Settings;
using BilevelActors.Server.Tests.Rigs;

namespace BilevelActors.Server.Tests.Settings;

/// <summary>No test here starts a server on anything but loopback: the rule for other addresses is asked directly.</summary>
public sealed class SettingsTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_option_beats_a_variable_which_beats_the_file()
    {
        var settings = Read(
            "port=1",
            "BILEVEL_PORT=2 BILEVEL_SILO_PORT=2",
            """{"Bilevel": {"Port": 3, "SiloPort": 3, "MaxQueued": 3, "TrustedNetwork": true}}"""
        );

        Assert.Equal((1, 2, 3, true), (settings.Port, settings.SiloPort, settings.Runs.QueueLimit, settings.TrustedNetwork));
    }

    [Fact]
    public void By_default_everything_is_on_loopback_with_no_gateway()
    {
        var settings = Read();

        Assert.Equal((IPAddress.Loopback, IPAddress.Loopback, 0), (settings.Address, settings.SiloAddress, settings.GatewayPort));
    }

    [Theory]
    [InlineData("address=0.0.0.0", "", "no operator's token")]
    [InlineData("address=::", "", "no operator's token")]
    [InlineData("address=192.0.2.1", "BILEVEL_TOKEN=", "no operator's token")]
    [InlineData("silo-address=192.0.2.1 trusted-network=true", "", "no operator's token")]
    [InlineData("silo-address=192.0.2.1", "BILEVEL_TOKEN=t", "take no token")]
    [InlineData("address=0.0.0.0", "BILEVEL_TOKEN=t", null)]
    [InlineData("address=::1", "", null)]
    [InlineData("silo-address=192.0.2.1 trusted-network=true", "BILEVEL_TOKEN=t", null)]
    [InlineData("silo-address=192.0.2.1 silo-certificate=silo.pem", "BILEVEL_TOKEN=t", null)]
    public void An_address_that_others_can_reach_needs_a_token_and_a_silos_needs_more(
        string options,
        string variables,
        string? words
    )
    {
        var refusal = Record.Exception(Read(options, variables).RequireSafe);

        Assert.Equal(words is null, refusal is null);
        Assert.Contains(words ?? "", (refusal as InputException)?.Problem ?? "");
    }

    [Theory]
    [InlineData("port=http", "", "{}", "'http' does not fit --port")]
    [InlineData("address=5080", "", "{}", "'5080' does not fit --address")]
    [InlineData("silo-address=0.0.0.0", "", "{}", "does not fit --silo-address")]
    [InlineData("cluster=a}b", "", "{}", "does not fit --cluster")]
    [InlineData("certificate-key=key.pem", "", "{}", "no use without --certificate")]
    [InlineData("", "BILEVEL_MAX_QUEUED=-1", "{}", "does not fit BILEVEL_MAX_QUEUED")]
    [InlineData("", "BILEVEL_TOKEN=pässword", "{}", "BILEVEL_TOKEN cannot be sent")]
    [InlineData("", "", """{"Bilevel": {"Threads": 0}}""", "does not fit Threads in")]
    [InlineData("", "", """{"Bilevel": {"Tokn": "secret"}}""", "no setting 'Tokn'")]
    [InlineData("", "", """{"Bilevel": """, "cannot be read")]
    public void A_bad_setting_is_named_where_it_was_given(string options, string variables, string file, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Read(options, variables, file)).Problem);

    [Fact]
    public void The_manual_lists_every_setting()
    {
        var manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "operations.md"));

        Assert.All(
            Setting.All,
            setting => Assert.Contains(setting.IsSecret ? $"`{setting.Variable}`" : $"`--{setting.Name}", manual)
        );
    }

    [Theory]
    [InlineData("docker-compose.yml")]
    [InlineData("deploy/Dockerfile")]
    [InlineData("deploy/kubernetes/silos.yaml")]
    public void The_deployment_files_name_only_settings_that_exist(string file) =>
        Assert.Subset(
            Setting.All.Select(setting => setting.Variable).ToHashSet(),
            Regex
                .Matches(File.ReadAllText(Path.Combine(Repository.Root, file)), @"BILEVEL_\w+")
                .Select(name => name.Value)
                .ToHashSet()
        );

    [Fact]
    public async Task A_port_that_is_taken_is_the_users_to_change()
    {
        await using var first = await TestServer.StartAsync(new());

        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            TestServer.StartAsync(new() { SiloPort = first.Address.Port })
        );
        Assert.Equal("Choose another --silo-port.", refusal.Remedy);
    }

    private static Dictionary<string, string> Pairs(string text) =>
        text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[1]);

    private ServerSettings Read(string options = "", string variables = "", string file = "{}") =>
        SettingsReader.Read(Pairs(options), Pairs(variables).GetValueOrDefault, folder.Write("settings.json", file));
}
