using System.Globalization;
using BilevelActors.Cli;

// The product formats its own numbers invariantly; this does the same for the libraries under it.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;

using var interrupts = new Interrupts();
return await Runner.RunAsync(args, Terminal.OfProcess(interrupts));
