using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Solvers.Verifying;

/// <summary>How bounds and integer domains are named among broken or conflicting constraints.</summary>
internal static class DomainNames
{
    public static string Lower(CrispVariable variable) => FormattableString.Invariant($"{variable.Name} >= {variable.Lower:G10}");

    public static string Upper(CrispVariable variable) => FormattableString.Invariant($"{variable.Name} <= {variable.Upper:G10}");

    public static string Integer(CrispVariable variable) => $"{variable.Name} integer";
}
