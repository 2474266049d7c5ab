using System.Runtime.CompilerServices;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace BilevelActors.Server.Observing;

/// <summary>Sends spans and metrics over OTLP when the standard <c>OTEL_*</c> variables ask for it. Otherwise the SDK is never loaded.</summary>
internal static class TelemetryExport
{
    private const string Sources = "BilevelActors.*";

    /// <summary>How long a command's end waits for a collector that does not answer.</summary>
    private const int FlushMilliseconds = 3000;

    /// <returns>What sends the rest when it is disposed; null when nothing is asked for.</returns>
    public static IDisposable? Start(Func<string, string?> variable)
    {
        var (traces, metrics) = (IsAskedFor("TRACES", variable), IsAskedFor("METRICS", variable));
        return traces || metrics ? StartSdk(traces, metrics) : null;
    }

    /// <param name="signal"><c>TRACES</c>, <c>METRICS</c> or <c>LOGS</c>.</param>
    /// <param name="variable">Looks up an environment variable.</param>
    public static bool IsAskedFor(string signal, Func<string, string?> variable)
    {
        if (string.Equals(variable("OTEL_SDK_DISABLED"), "true", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        return variable($"OTEL_{signal}_EXPORTER") is { Length: > 0 } exporters
            ? exporters.Contains("otlp", StringComparison.OrdinalIgnoreCase)
            : variable("OTEL_EXPORTER_OTLP_ENDPOINT") is { Length: > 0 }
                || variable($"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT") is { Length: > 0 };
    }

    /// <summary>Each process is an instance of its own, so that a dashboard tells silos apart. The variables have the last word.</summary>
    public static ResourceBuilder Resource() =>
        ResourceBuilder
            .CreateEmpty()
            .AddService(
                "bilevel",
                serviceVersion: typeof(TelemetryExport).Assembly.GetName().Version!.ToString(3),
                serviceInstanceId: $"{Environment.MachineName}-{Environment.ProcessId}"
            )
            .AddTelemetrySdk()
            .AddEnvironmentVariableDetector();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Providers StartSdk(bool traces, bool metrics) =>
        new(
            traces
                ? Sdk.CreateTracerProviderBuilder().SetResourceBuilder(Resource()).AddSource(Sources).AddOtlpExporter().Build()
                : null,
            metrics
                ? Sdk.CreateMeterProviderBuilder()
                    .SetResourceBuilder(Resource())
                    .AddMeter(Sources, "Microsoft.AspNetCore.Hosting", "System.Runtime")
                    .AddOtlpExporter()
                    .Build()
                : null
        );

    private sealed class Providers(TracerProvider? traces, MeterProvider? metrics) : IDisposable
    {
        public void Dispose() =>
            Parallel.Invoke(() => traces?.Shutdown(FlushMilliseconds), () => metrics?.Shutdown(FlushMilliseconds));
    }
}
