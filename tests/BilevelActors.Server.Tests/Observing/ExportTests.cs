using System.Collections.Concurrent;
using System.Net;
using System.Text;
using BilevelActors.Server.Observing;
using BilevelActors.Server.Tests.Rigs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace BilevelActors.Server.Tests.Observing;

public sealed class ExportTests
{
    [Theory]
    [InlineData("", "")]
    [InlineData("OTEL_SERVICE_NAME=a", "")]
    [InlineData("OTEL_EXPORTER_OTLP_ENDPOINT=a", "TRACES METRICS LOGS")]
    [InlineData("OTEL_EXPORTER_OTLP_ENDPOINT=a OTEL_LOGS_EXPORTER=none", "TRACES METRICS")]
    [InlineData("OTEL_EXPORTER_OTLP_ENDPOINT=a OTEL_SDK_DISABLED=TRUE", "")]
    [InlineData("OTEL_EXPORTER_OTLP_METRICS_ENDPOINT=a", "METRICS")]
    [InlineData("OTEL_TRACES_EXPORTER=otlp", "TRACES")]
    public void The_standard_variables_choose_the_signals(string variables, string signals)
    {
        var set = variables.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[^1]);

        Assert.Equal(
            signals,
            string.Join(
                ' ',
                "TRACES METRICS LOGS".Split(' ').Where(signal => TelemetryExport.IsAskedFor(signal, set.GetValueOrDefault))
            )
        );
    }

    [Fact]
    public async Task A_command_and_its_server_send_one_trace_and_their_metrics_before_they_end()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        var received = new ConcurrentDictionary<string, string>();
        await using var collector = await StartCollectorAsync(received);
        using var folder = new ScratchFolder();
        WatchedProcess Start(string name, params string[] arguments) =>
            new(
                [.. Needs.Bilevel, .. arguments],
                folder.Root,
                ("OTEL_EXPORTER_OTLP_ENDPOINT", $"{collector.Urls.First()}/{name}"),
                ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
                ("OTEL_SERVICE_NAME", $"the-{name}")
            );

        using var server = Start("server", "serve", "--port", "0", "--data", folder.Root);
        var url = (await server.LineAsync("Listening on ")).Split(' ')[^1];
        using var command = Start(
            "command",
            "solve",
            Repository.Example("stone/stone.bilevel"),
            "--objective",
            "tax",
            "--server",
            url
        );
        Assert.Equal((0, 0), (await command.ExitCodeAsync(), await server.TerminateAsync()));

        // A span begins with its trace's id: field 1, 16 bytes long, followed by its own in field 2.
        var traceId = System
            .Text.RegularExpressions.Regex.Match(received["/command/v1/traces"], @"\x0a\x10[\x00-\xff]{16}\x12\x08")
            .Value;
        Assert.InRange(received["/server/v1/traces"].Split(traceId).Length, 20, 200);
        Assert.All(["the-server", "curves", "plant[Kai Quan]"], word => Assert.Contains(word, received["/server/v1/traces"]));
        Assert.All(
            ["bilevel.solves", "bilevel.gap", "bilevel.queue.depth"],
            word => Assert.Contains(word, received["/server/v1/metrics"])
        );
    }

    /// <summary>Keeps what is posted to each path, a character for each byte.</summary>
    private static async Task<WebApplication> StartCollectorAsync(ConcurrentDictionary<string, string> received)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        var collector = builder.Build();
        collector.Run(async context =>
        {
            using var reader = new StreamReader(context.Request.Body, Encoding.Latin1);
            var body = await reader.ReadToEndAsync();
            received.AddOrUpdate(context.Request.Path.Value!, body, (_, earlier) => earlier + body);
        });
        await collector.StartAsync();
        return collector;
    }
}
