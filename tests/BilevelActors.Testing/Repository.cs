namespace BilevelActors.Testing;

/// <summary>Paths inside the checkout that the running tests or benchmarks were built from.</summary>
public static class Repository
{
    /// <summary>The folder that holds the solution file.</summary>
    public static string Root { get; } = FindRoot();

    /// <summary>A file or folder under <c>examples</c>, such as <c>stone/stone.bilevel</c>.</summary>
    public static string Example(string path) => Path.Combine(Root, "examples", path);

    /// <summary>A file or folder under <c>tests/cases</c>, such as <c>small/interval.bilevel</c>.</summary>
    public static string Case(string path) => Path.Combine(Root, "tests", "cases", path);

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "BilevelActors.sln")))
            {
                return folder.FullName;
            }
        }

        throw new DirectoryNotFoundException($"No BilevelActors.sln above {AppContext.BaseDirectory}.");
    }
}
