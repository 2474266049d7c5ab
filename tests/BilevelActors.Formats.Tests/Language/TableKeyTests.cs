using BilevelActors.Modeling;
using static BilevelActors.Formats.Tests.Language.Models;

namespace BilevelActors.Formats.Tests.Language;

public class TableKeyTests
{
    private const string Plants = "plant\nNorth\nSouth\n";
    private const string Lines = "product,plant,rate\nsand,North,1\nsand,South,2\n";
    private const string Budgets = "plant,budget\nNorth,1\nSouth,2\n";

    [Theory]
    [InlineData(Plants + "North\n", Lines, Budgets, "plants.csv:4:1", "'North' is repeated: row 2 has it too")]
    [InlineData(Plants + "7\n07\n", Lines, Budgets, "plants.csv:5:1", "'7' is repeated: row 4")]
    [InlineData(Plants, Lines + "sand, North ,3\n", Budgets, "lines.csv:4:7", "'North, sand' is repeated")]
    [InlineData(Plants, Lines + "slab,Nroth,3\n", Budgets, "lines.csv:4:6", "not in 'plants.csv'. Did you mean 'North'?")]
    [InlineData(Plants, Lines, Budgets + "East,3\n", "budgets.csv:4:1", "'East' is in 'budgets.csv' but not in 'plants.csv'")]
    [InlineData(Plants + "East\n", Lines, Budgets, "plants.csv:4:1", "'budgets.csv' has no row for 'East', but m.bilevel:5:")]
    [InlineData(Plants, Lines + "slab,North,\"tri(3, 2, 4)\"\n", Budgets, "lines.csv:4:12", "3 comes before 2")]
    [InlineData(Plants, Lines + "slab,North,\n", Budgets, "lines.csv:4:12", "is empty")]
    public void A_bad_row_is_an_error_at_its_cell(string plants, string lines, string budgets, string place, string message)
    {
        var error = Assert.Throws<InputException>(() => Load(plants, lines, budgets));

        Assert.Equal(place, error.Location?.ToString());
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void A_member_with_no_rows_in_a_sparse_table_gets_a_warning()
    {
        var warning = Assert.Single(Load(Plants + "East\n", Lines, Budgets + "East,3\n").Warnings);

        Assert.StartsWith("plants.csv:4:1: The plant 'East' has no row in 'lines.csv'", warning.ToString());
    }

    [Theory]
    [InlineData("from,to\nNorth,South\nSuoth,North\n", "arcs.csv:3:1: The from 'Suoth' is in no set", "Did you mean 'South'?")]
    [InlineData("from,to\n", "arcs.csv: The table 'arcs' has no rows.", "")]
    public void Rows_that_no_index_can_select_get_a_warning(string arcs, string warning, string remedy)
    {
        var model = Source(
            """
            set nodes = {"North", "South"}; table arcs[from, to] from "arcs.csv";
            leader top { minimize z: sum(i in nodes, (i, j) in arcs) 1 + sum(i in nodes, (i, j) in arcs) 2; }
            """,
            ("arcs", arcs)).Load();

        Assert.StartsWith(warning, Assert.Single(model.Warnings).ToString());
        Assert.EndsWith(remedy, model.Warnings[0].Message);
    }

    [Fact]
    public void A_second_list_of_some_of_the_members_is_no_error()
    {
        var model = Source(
            """
            table big[plant] from "big.csv"; table plants[plant] from "plants.csv";
            table lines[plant, product] from "lines.csv": rate;
            leader top { minimize z: sum(i in big, (i, j) in lines) rate[i, j] + sum(i in plants) 10; }
            """,
            ("big", "plant\nSouth\n"),
            ("plants", Plants),
            ("lines", Lines)).Load();

        Assert.Equal("22", Rows(model.ToString(), "z"));
    }

    [Fact]
    public void A_missing_combination_names_the_table_that_lacks_it()
    {
        var error = Assert.Throws<InputException>(() => Source(
            """
            table lines[plant, product] from "lines.csv": rate;
            leader top { minimize z: sum(i in {"North", "South"}) rate[i, "slab"]; }
            """,
            ("lines", Lines + "slab,North,3\n")).Load());

        Assert.Equal("There is no rate[South,slab]: 'lines.csv' has no row for 'South, slab'.", error.Problem);
    }

    private static BilevelModel Load(string plants, string lines, string budgets) => Source(
        """
        table plants[plant] from "plants.csv";
        table lines[plant, product] from "lines.csv": rate;
        table budgets[plant] from "budgets.csv": budget;
        leader top { var x; minimize z: 0;
          subject to c[i in plants]: sum((i, j) in lines) rate[i, j] * x <= budget[i]; }
        """,
        ("plants", plants),
        ("lines", lines),
        ("budgets", budgets)).Load();
}
