using BilevelActors.Formats.Language;
using BilevelActors.Formats.Language.Evaluation;
using BilevelActors.Formats.Language.Syntax;
using BilevelActors.Formats.Tables;
using BilevelActors.Modeling;
using static BilevelActors.Formats.Tests.Language.Models;

namespace BilevelActors.Formats.Tests.Language;

public class LimitTests
{
    private const string Sets = "set big = 1..100000;";

    /// <summary>Quick is counted in steps and small in bytes, which hold on any machine.</summary>
    [Theory]
    [InlineData("set s = 1..1e12;", "limit is 1,000,000")]
    [InlineData("set s = 1..1e300;", "cannot be 1E+300")]
    [InlineData("follower f[i in big, j in big] { var z[i, j]; }", "more than 1,000,000 followers")]
    [InlineData("follower f { var z[i in big, j in big]; }", "more than 10,000,000 variables")]
    [InlineData("follower f[i in big] { var z[i, j in big]; }", "more than 10,000,000 variables")]
    [InlineData("follower f { subject to c[i in big, j in big]: x <= 1; }", "more than 10,000,000 constraints")]
    [InlineData("param p[i in big, j in big] = 1;", "more than 30,000,000 set members")]
    [InlineData("param p = sum(i in big, j in big) 1;", "2,000,000,000 steps")]
    [InlineData("param p = sum(i in big) sum(j in big) sum(k in big) 1;", "2,000,000,000 steps")]
    [InlineData("param p[i in big, j in big where i < 0] = 1;", "2,000,000,000 steps")]
    [InlineData("set s = 1..sum(i in big, j in big) 0;", "2,000,000,000 steps")]
    [InlineData("follower f { var z[j in big]; subject to c[i in big]: sum(j in big) z[j] <= 1; }", "2,000,000,000 steps")]
    public void An_absurd_size_is_refused_before_it_is_built(string statements, string problem)
    {
        var source = Source($"{Leader("")}{Sets}{statements}");
        var budget = new WorkBudget(LanguageLimits.MaxSteps, TestContext.Current.CancellationToken);
        var before = GC.GetAllocatedBytesForCurrentThread();

        var error = Assert.Throws<InputException>(() => source.Reader!.Load([], budget));

        Assert.Contains(problem, error.Problem);
        Assert.Equal(3, error.Location?.Line);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 30 << 20);
        Assert.InRange(budget.Steps, 0, LanguageLimits.MaxSteps / 10);
    }

    [Theory]
    [InlineData("param p = sum(i in 1..3000 where i > 0) sum(j in 1..3000) 1;")]
    [InlineData("param p = sum(i in 1..3000) sum(j in 1..i) 1;")]
    [InlineData("param p = sum(i in 1..9 where sum(j in 1..3000, k in 1..3000) 1 > 0) 1;")]
    [InlineData("param wide = sum(i in 1..1000) tri(1, 2, 3); param p[i in 1..1000] = wide + 1;")]
    public void Work_that_cannot_be_foreseen_is_stopped_when_it_passes_the_limit(string statements)
    {
        var budget = new WorkBudget(1_000_000, TestContext.Current.CancellationToken);

        var error = Assert.Throws<InputException>(() => Source(Leader(statements)).Reader!.Load([], budget));

        Assert.Contains("1,000,000 steps", error.Problem);
        Assert.InRange(budget.Steps, 900_000, 1_100_000);
    }

    [Theory]
    [InlineData("(", ")")]
    [InlineData("-", "")]
    [InlineData("abs(", ")")]
    [InlineData("p[", "]")]
    [InlineData("sum(i in 1..", ") 1")]
    [InlineData("sum(i in {", "}) 1")]
    public void Deep_nesting_is_refused(string open, string close) => Assert.Contains(
        "nested deeper than the limit of 64",
        Refusal(
            $"param p = {string.Concat(Enumerable.Repeat(open, 100_000))}1{string.Concat(Enumerable.Repeat(close, 100_000))};"));

    [Fact]
    public void Lets_that_double_at_each_step_cost_no_more_than_their_text()
    {
        var doubling = string.Concat(Enumerable.Range(0, 60).Select(k => $"let a{k + 1} = a{k} + a{k};"));

        Assert.Equal(
            "1.15292150460685E+18 * x", Rows(Source(Leader($"let a0 = x; {doubling} minimize z: a60;")).Load().ToString(), "z"));
    }

    [Theory]
    [InlineData("param a0 = tri(0, 1, 1);", "param a{0} = a{1} * a{1};", "at most 256 uncertain numbers")]
    [InlineData("let a0[i] = x; minimize z: a60[1];", "let a{0}[i] = a{1}[i] + a{1}[i + 1];", "limit of 8 lets")]
    public void Definitions_that_pile_up_are_refused(string first, string next, string problem) => Assert.Contains(
        problem,
        Refusal(
            first + string.Concat(Enumerable.Range(0, 60).Select(k => next.Replace("{0}", $"{k + 1}").Replace("{1}", $"{k}")))));

    [Fact]
    public void Long_names_lists_and_files_are_refused()
    {
        Assert.Contains("limit of 1000 characters", Refusal($"var {new string('a', 1001)};"));
        Assert.Contains(
            "limit of 20", Refusal($"var z[{string.Join(", ", Enumerable.Range(0, 21).Select(k => $"i{k} in 1..1"))}];"));
        Assert.Contains("limit of 32000000 characters", Refusal(new string(' ', LanguageLimits.MaxTextLength)));
    }

    [Fact]
    public void One_file_cannot_be_read_over_and_over()
    {
        static string Tables(int count) =>
            string.Concat(Enumerable.Range(0, count).Select(k => $"table t{k}[k] from \"t.csv\";"));
        static ModelFile Read(int count) => new(
            ModelParser.Parse(new("m.bilevel", Tables(count))),
            warning: null,
            (_, shape) => TableReader.Read("t.csv", "k\na\nb\n"u8.ToArray(), shape),
            maxCells: 6);

        Assert.Equal(3, Read(3).Tables.Count);
        Assert.Contains("more than 6 cells", Assert.Throws<InputException>(() => Read(4)).Problem);
        Assert.Contains("limit of 200 tables", Assert.Throws<InputException>(() => Read(201)).Problem);
    }

    [Fact]
    public void The_work_of_the_stone_case_is_linear_and_200_000_plants_fit()
    {
        using var scratch = new ScratchFolder();
        double StepsOfEach(int plants)
        {
            var budget = new WorkBudget(LanguageLimits.MaxSteps, TestContext.Current.CancellationToken);
            ModelSource.FromFile(ManyPlants.Write(scratch.PathOf($"{plants}"), plants)).Reader!.Load([], budget);
            return (double)budget.Steps / plants;
        }

        var (few, many) = (StepsOfEach(100), StepsOfEach(1000));

        Assert.InRange(many, 0.95 * few, 1.05 * few);
        Assert.InRange(200_000 * many, 0, 0.6 * LanguageLimits.MaxSteps);
    }

    [Fact]
    public void Selecting_by_a_bound_index_does_not_scan()
    {
        const int Rows = 5000;
        var arcs = "from,to\n" + string.Concat(Enumerable.Range(1, Rows).Select(k => $"{k},{Rows + 1 - k}\n"));
        var source = Source(
            $"table arcs[from, to] from \"arcs.csv\"; param p[j in 1..{Rows}] = sum((i, j) in arcs) i;"
            + Leader("minimize z: p[1];"),
            ("arcs", arcs));

        var model = source.Reader!.Load([], new(100 * Rows, TestContext.Current.CancellationToken));

        Assert.Equal($"{Rows}", Models.Rows(model.ToString(), "z"));
    }

    [Fact]
    public void Loading_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() => Source(Leader("")).LoadUntil(new(canceled: true)));

    private static string Refusal(string statements) =>
        Assert.Throws<InputException>(() => Source(Leader(statements)).Load()).Problem;
}
