using static BilevelActors.Formats.Tests.Language.Models;

namespace BilevelActors.Formats.Tests.Language;

public class ExpressionTests
{
    private const string Declarations = """
        set T = 1..n; param n = 3; set fuels = {"coal", "gas"};
        set arcs = {("a", 1), ("b", 2), ("a", 3)};
        param square[t in T] = t * t;
        let both = x + 2 * y + 1;
        let scaled[t in T] = t * both;
        let open[k] = square[k] * x;
        """;

    [Theory]
    [InlineData("1 + 2 * 3 - 4 / 8", "6.5")]
    [InlineData("8 / 4 / 2 - 3 - 2", "-4")]
    [InlineData("-(-2) * +3 * -x", "-6 * x")]
    [InlineData("1.5e3 + .5 + 2. + 1E-1", "1502.6")]
    [InlineData("sqrt(16) + abs(-2) + min(3, 1, 2) + max(n, 5)", "12")]
    [InlineData("(x + y) * 2 - x / 4", "1.75 * x + 2 * y")]
    [InlineData("2 × x − y", "2 * x - y")]
    [InlineData("x - x", "0")]
    [InlineData("sum(t in T) t * x + 1", "6 * x + 1")]
    [InlineData("sum(t in T) (t * x + 1)", "6 * x + 3")]
    [InlineData("2 * sum(t in T) t / 4 - 1", "2")]
    [InlineData("12 / sum(t in T) t * 2", "1")]
    [InlineData("-sum(t in T) -t", "6")]
    [InlineData("sum(s in T) sum(t in T where t < s) 1", "3")]
    [InlineData("sum(s in T, t in T where s != t and s + t >= 4) 1", "4")]
    [InlineData("sum(t in T where t <= 2) t + sum(t in T where t > 2) 10 * t + sum(t in T where t = 2) 100", "133")]
    [InlineData("sum(t in T where square[t] > 1) square[t - 1]", "5")]
    [InlineData("sum(t in T, s in 1..t - 1) s", "4")]
    [InlineData("sum(t in -2..-1) t + sum(t in 3..1) 100 + sum(t in {}) 100", "-3")]
    [InlineData("sum(t in {3000000000, 7}) t", "3000000007")]
    [InlineData("sum(f in fuels where f != \"gas\") 1 + sum(f in fuels where f = 1) 10", "1")]
    [InlineData("sum((\"a\", t) in arcs) t", "4")]
    [InlineData("sum(t in T) sum((a, t) in arcs where a = \"a\") t", "4")]
    [InlineData("sum((a, t) in arcs, (a, s) in arcs) 1", "5")]
    [InlineData("sum((a, t) in arcs) sum((a, t) in arcs) 1", "3")]
    [InlineData("sum(t in T, (a, t + 1) in arcs) t", "3")]
    [InlineData("square[\"2\"]", "4")]
    [InlineData("3 * both - scaled[2]", "x + 2 * y + 1")]
    [InlineData("open[2] + open[3] + open[2]", "17 * x")]
    public void An_expression_expands_to(string expression, string expanded) =>
        Assert.Equal(expanded, Rows(Source($"{Leader($"minimize z: {expression};")}\n{Declarations}").Load().ToString(), "z"));

    [Fact]
    public void A_family_of_followers_carries_its_index_and_selects_its_rows()
    {
        var model = Source(
            """
            model "Two ""small"" plants"; # A comment.
            follower plant[i in plants] {
              var make[(i, j) in lines] integer >= 0, <= 2 * rate[i, j];
              param half[i] = 0.5;
              let output[i] = sum((i, j) in lines) rate[i, j] * make[i, j];
              maximize gain[i]: half[i] * output[i];
              subject to room[i]: output[i] <= quota[i];
            }
            leader state { var quota[i in plants]; var on binary; minimize total: sum(i in plants) output[i]; }
            table plants[plant] from "plants.csv";
            table lines[plant, product] from "lines.csv": rate;
            """,
            ("plants", "plant\nNorth\n7\n"),
            ("lines", "plant,product,rate\n07,sand,2\nNorth,sand,3\n7.0,cut stone,4\n")).Load();

        Assert.Equal(
            """
            model "Two "small" plants";
            leader state {
              var quota[North];
              var quota[7];
              var on integer >= 0, <= 1;
              minimize total: 3 * make[North,sand] + 2 * make[7,sand] + 4 * make[7,cut stone];
            }
            follower plant[North] {
              var make[North,sand] integer >= 0, <= 6;
              maximize gain[North]: 1.5 * make[North,sand];
              subject to room[North]: -quota[North] + 3 * make[North,sand] <= 0;
            }
            follower plant[7] {
              var make[7,sand] integer >= 0, <= 4;
              var make[7,cut stone] integer >= 0, <= 8;
              maximize gain[7]: make[7,sand] + 2 * make[7,cut stone];
              subject to room[7]: -quota[7] + 2 * make[7,sand] + 4 * make[7,cut stone] <= 0;
            }
            """,
            model.ToString());
        Assert.Empty(model.Warnings);
    }

    [Fact]
    public void No_word_is_reserved_and_names_may_be_in_any_script()
    {
        var model = Source("param min = 2; param at = 3; param in = 4; param 产量 = 5; param cafe\u0301 = 6;"
            + Leader("minimize z: min * at + in * 产量 + café at expectation;")).Load();

        Assert.Equal("32", Rows(model.ToString(), "z"));
    }

    [Fact]
    public void A_leader_may_own_nothing_and_an_index_may_share_its_partys_name()
    {
        var model = Source("""
            leader top { minimize none: 0; }
            follower plant[plant in 1..2] { var y[plant] >= plant; minimize own[plant]: y[plant]; }
            """).Load();

        Assert.Equal(["y[1]", "y[2]"], model.VariableNames);
        Assert.Empty(model.Leader.Variables);
    }

    [Fact]
    public void A_long_chain_of_definitions_in_reverse_order_loads()
    {
        const int Length = 20_000;
        var chain = string.Concat(Enumerable.Range(0, Length).Select(k => $"let a{k} = a{k + 1} + x;\n"));

        var model = Source($"{Leader("minimize z: a0;")}{chain}let a{Length} = y;").Load();

        Assert.Equal($"{Length} * x + y", Rows(model.ToString(), "z"));
    }

    [Fact]
    public void A_mistyped_member_in_a_condition_gets_a_warning()
    {
        var model = Source($"{Leader("minimize z: sum(f in fuels where f != \"caol\") x;")}{Declarations}").Load();

        Assert.Equal(
            "m.bilevel:2:39: No set has the member 'caol'. Did you mean 'coal'?", Assert.Single(model.Warnings).ToString());
    }
}
