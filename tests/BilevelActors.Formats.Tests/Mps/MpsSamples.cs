using System.Globalization;
using BilevelActors.Formats.Mps;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Formats.Tests.Mps;

/// <summary>A small instance, and models as text to compare.</summary>
internal static class MpsSamples
{
    public const string Mps = """
        * A comment.
        NAME          small
        ROWS
         L  limit
         N  cost
         G  need
        COLUMNS
            x         cost      -1             limit     1
            x         need      2
            M1        'MARKER'                 'INTORG'
            y         cost      -10            need      3
            M2        'MARKER'                 'INTEND'
        RHS
            B         limit     8              need      4.5
        BOUNDS
         UP BND       y         5
        ENDATA

        """;

    public const string Aux = "N 1\nM 1\nLC 1\nLR 1\nLO 2\nOS -1\n";

    public const string Described = """
        leader: x 0..inf
        Minimize leader: -1 x, -10 y + 0
        limit: 1 x in -inf..8
        follower: y 0..5 integer
        Maximize follower: 2 y + 0
        need: 2 x, 3 y in 4.5..inf
        """;

    public static CrispModel Read(string mps, string aux = Aux) => MpsReader.Read(new("f.mps", mps), new("f.aux", aux));

    public static string Describe(CrispModel model)
    {
        static string Number(double value) => value.ToString(CultureInfo.InvariantCulture).Replace("Infinity", "inf");
        static string Domain(CrispVariable x) =>
            $"{x.Name} {Number(x.Lower)}..{Number(x.Upper)}{(x.IsInteger ? " integer" : "")}";
        string Sum(ImmutableArray<Term> terms) =>
            string.Join(", ", terms.Select(term => $"{Number(term.Coefficient)} {model.Variables[term.Variable].Name}"));

        return string.Join('\n', model.Parties.SelectMany(party => (string[])
        [
            $"{party.Name}: {string.Join(", ", party.Variables.Select(variable => Domain(model.Variables[variable])))}",
            .. party.Objectives.Select(goal => $"{goal.Sense} {goal.Name}: {Sum(goal.Terms)} + {Number(goal.Constant)}"),
            .. party.Rows.Select(row => $"{row.Name}: {Sum(row.Terms)} in {Number(row.Lower)}..{Number(row.Upper)}"),
        ]));
    }
}
