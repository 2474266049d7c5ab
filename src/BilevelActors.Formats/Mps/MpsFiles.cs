using BilevelActors.Modeling;

namespace BilevelActors.Formats.Mps;

/// <summary>How an MPS file and its AUX file are named.</summary>
internal static class MpsFiles
{
    private static readonly string[] AuxEndings = [".aux", ".AUX", ".aux.gz", ".txt"];

    public static bool IsMps(string path) =>
        path.EndsWith(".mps", StringComparison.OrdinalIgnoreCase) || path.EndsWith(".mps.gz", StringComparison.OrdinalIgnoreCase);

    /// <summary>The path without <c>.mps</c> or <c>.mps.gz</c>.</summary>
    public static string Stem(string path) =>
        IsMps(path) ? path[..path.LastIndexOf(".mps", StringComparison.OrdinalIgnoreCase)] : path;

    /// <summary>The AUX file with the same stem as an MPS file.</summary>
    public static string FindAux(string mpsPath)
    {
        foreach (var ending in AuxEndings)
        {
            if (File.Exists(Stem(mpsPath) + ending))
            {
                return Stem(mpsPath) + ending;
            }
        }

        throw new InputException(
            $"There is no file '{Stem(mpsPath)}.aux' to say which columns and rows are the follower's.",
            "Put it beside the MPS file, or name it with --aux.",
            new(mpsPath));
    }
}
