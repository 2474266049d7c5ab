/// <summary>
/// Lists on standard error the assemblies that a process loaded, when <c>DOTNET_STARTUP_HOOKS</c> names this assembly.
/// The runtime looks for exactly this name, in no namespace.
/// </summary>
internal static class StartupHook
{
    public static void Initialize() => AppDomain.CurrentDomain.ProcessExit += (_, _) =>
        Console.Error.WriteLine(
            string.Join('\n', AppDomain.CurrentDomain.GetAssemblies().Select(assembly => assembly.GetName().Name)));
}
