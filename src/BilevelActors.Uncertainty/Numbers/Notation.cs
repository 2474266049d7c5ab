using System.Globalization;
using System.Text;

namespace BilevelActors.Uncertainty;

/// <summary>Writes numbers and sums as the model language reads them, in any locale.</summary>
internal static class Notation
{
    public static string Of(double value) => (value + 0.0).ToString("G15", CultureInfo.InvariantCulture);

    public static string Call(string name, params double[] arguments) => $"{name}({string.Join(", ", arguments.Select(Of))})";

    /// <summary>Continues a sum with a multiple of <paramref name="factor"/>, or with a constant when that is null.</summary>
    public static void AppendTerm(StringBuilder sum, double weight, string? factor)
    {
        sum.Append(sum.Length > 0 ? (weight < 0 ? " - " : " + ") : weight < 0 ? "-" : "");
        var size = Math.Abs(weight);
        sum.Append(factor is null ? Of(size) : size == 1 ? factor : $"{Of(size)} * {factor}");
    }
}
