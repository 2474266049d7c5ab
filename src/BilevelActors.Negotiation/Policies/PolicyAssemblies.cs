using System.Reflection;
using BilevelActors.Modeling;

namespace BilevelActors.Negotiation.Policies;

/// <summary>
/// Loads custom policies. Their code runs with this process's rights, so a path comes only from the operator's own command line
/// or settings, and never from a request, a script or a stored run.
/// </summary>
internal static class PolicyAssemblies
{
    private const string Shape =
        "Give the built .dll of a project with a public class that implements IPolicy and has a constructor without parameters.";

    /// <summary>One object of every public class that implements <see cref="IPolicy"/>.</summary>
    /// <param name="files">Paths with commas between them; null for none.</param>
    /// <exception cref="InputException">A file cannot be loaded or holds no policy.</exception>
    public static ImmutableArray<IPolicy> Load(string? files) =>
    [
        .. (files ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Distinct()
            .SelectMany(From),
    ];

    private static List<IPolicy> From(string file)
    {
        List<IPolicy> policies;
        try
        {
            // The product's own assemblies are loaded already, so copies of them beside the file are not used.
            policies =
            [
                .. from type in Assembly.LoadFrom(Path.GetFullPath(file)).GetExportedTypes()
                   where type is { IsAbstract: false, ContainsGenericParameters: false } && type.IsAssignableTo(typeof(IPolicy))
                   where type.GetConstructor([]) is not null
                   select (IPolicy)Activator.CreateInstance(type)!,
            ];
        }
        catch (Exception failure) when (failure is IOException or BadImageFormatException or TypeLoadException
            or TargetInvocationException or UnauthorizedAccessException or ArgumentException)
        {
            var reason = !File.Exists(file) ? "There is no such file."
                : failure is BadImageFormatException ? "It is not a .NET assembly."
                : failure.GetBaseException().Message.Trim();
            throw new InputException($"The policies in '{file}' cannot be loaded. {reason}", Shape);
        }

        return policies.Count > 0 ? policies : throw new InputException($"'{file}' holds no policy.", Shape);
    }
}
