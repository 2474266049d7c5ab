using System.Globalization;

namespace BilevelActors.Testing;

/// <summary>A model with awkward numbers and its right answer: a row of <c>tests/cases/numerics/answers.csv</c>.</summary>
/// <param name="Name">The model's file within that folder.</param>
/// <param name="Plan">The file of a plan to verify, or empty if the model is to be solved.</param>
/// <param name="Status">A solve's status, or <c>holds</c> or <c>rejected</c> for a plan.</param>
/// <param name="Objective">The leader's objective that comes first.</param>
/// <param name="Value">Its best value.</param>
public sealed record NumericsCase(string Name, string Plan, string Status, string Objective, double? Value)
{
    public static ImmutableArray<NumericsCase> All { get; } =
    [
        .. from line in File.ReadLines(PathOf("answers.csv")).Skip(1)
           let cells = line.Split(',')
           let value = cells[4].Length == 0 ? (double?)null : double.Parse(cells[4], CultureInfo.InvariantCulture)
           select new NumericsCase(cells[0], cells[1], cells[2], cells[3], value),
    ];

    public static NumericsCase Named(string name) => All.Single(each => each.Name == name);

    public static string PathOf(string file) => Repository.Case($"numerics/{file}");
}
