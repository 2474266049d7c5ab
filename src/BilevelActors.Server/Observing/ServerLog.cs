using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Logs;

namespace BilevelActors.Server.Observing;

/// <summary>A server's log: a line an event on standard error, and over OTLP when that is asked for.</summary>
internal static class ServerLog
{
    private static readonly Dictionary<string, string?> UsualLevels = new()
    {
        ["LogLevel:Default"] = "Information",
        ["LogLevel:Microsoft"] = "Warning",

        // A start that fails is reported once, by the command.
        ["LogLevel:Microsoft.Extensions.Hosting"] = "Critical",

        // Orleans warns of every message that met a lost silo, and all of them are sent again.
        ["LogLevel:Orleans"] = "Error",
        ["LogLevel:Orleans.Messaging"] = "Critical",
        ["LogLevel:Polly"] = "Critical",
    };

    public static void Configure(ILoggingBuilder logging, IConfiguration chosen)
    {
        logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        logging.AddSimpleConsole(line =>
            (line.SingleLine, line.UseUtcTimestamp, line.TimestampFormat) = (true, true, "yyyy-MM-dd HH:mm:ss ")
        );
        logging.AddConfiguration(new ConfigurationBuilder().AddInMemoryCollection(UsualLevels).AddConfiguration(chosen).Build());
        if (TelemetryExport.IsAskedFor("LOGS", Environment.GetEnvironmentVariable))
        {
            logging.AddOpenTelemetry(export =>
            {
                export.IncludeFormattedMessage = true;
                export.SetResourceBuilder(TelemetryExport.Resource()).AddOtlpExporter();
            });
        }
    }
}
