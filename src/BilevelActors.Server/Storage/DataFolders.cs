namespace BilevelActors.Server.Storage;

/// <summary>Where the embedded store is kept.</summary>
public static class DataFolders
{
    /// <summary>
    /// The folder named by <c>BILEVEL_DATA</c>, or else <c>bilevel</c> in the user's folder for local data: <c>~/.local/share</c>
    /// on Linux, <c>~/Library/Application Support</c> on macOS and <c>%LOCALAPPDATA%</c> on Windows.
    /// </summary>
    public static string Default => Environment.GetEnvironmentVariable("BILEVEL_DATA") is { Length: > 0 } named
        ? named
        : Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "bilevel");
}
