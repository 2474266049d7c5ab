using BilevelActors.Modeling;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Solvers.Verifying;

/// <summary>Lines up a plan's named values with a model's variables.</summary>
internal static class PlanValues
{
    /// <exception cref="InputException">A name is unknown, a variable is missing, or a value is not a finite number.</exception>
    public static double[] InOrderOf(CrispModel model, IReadOnlyDictionary<string, double> named)
    {
        var known = model.Variables.Select(variable => variable.Name).ToHashSet();
        if (named.Keys.Where(name => !known.Contains(name)).Order(StringComparer.Ordinal).ToList() is [_, ..] unknown)
        {
            throw new InputException(
                $"The plan names {FirstOf(unknown)}, which the model does not have.",
                "Check that the plan was made for this model."
            );
        }

        if (model.Variables.Select(variable => variable.Name).Where(name => !named.ContainsKey(name)).ToList() is [_, ..] missing)
        {
            throw new InputException(
                $"The plan has no value for {FirstOf(missing)}.",
                "List every variable of every party, zeros included."
            );
        }

        return
        [
            .. model.Variables.Select(variable =>
                double.IsFinite(named[variable.Name])
                    ? named[variable.Name]
                    : throw new InputException(
                        $"The plan's value for '{variable.Name}' is not a finite number.",
                        "Give it a number."
                    )
            ),
        ];
    }

    private static string FirstOf(List<string> names) =>
        names.Count == 1 ? $"'{names[0]}'" : $"'{names[0]}' and {names.Count - 1} more";
}
