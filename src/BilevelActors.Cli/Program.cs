using System.Globalization;
using BilevelActors.Cli;
using BilevelActors.Server.Observing;

// The product formats its own numbers invariantly; this does the same for the libraries under it.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;

using var telemetry = TelemetryExport.Start(Environment.GetEnvironmentVariable);
using var interrupts = new Interrupts();
return await Runner.RunAsync(args, Terminal.OfProcess(interrupts));
