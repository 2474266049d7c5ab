namespace BilevelActors.Benchmarks.Reading;

/// <summary>
/// One model with a leader's variable x and a follower's rows y_k + k x &lt;= 100, with nothing left to an index.
/// </summary>
internal static class LongInputs
{
    public static string WriteModel(ScratchFolder scratch, int rows) => scratch.Write($"text-{rows}.bilevel", string.Join('\n',
    [
        "leader upper { var x >= 0; maximize reach: x; }",
        "follower lower {",
        .. Each(rows, k => $"  var y{k} >= 0;\n  subject to r{k}: y{k} + {k} * x <= 100;"),
        $"  maximize take: {string.Join("\n + ", Each(rows, k => $"y{k}"))};",
        "}",
    ]));

    public static string WriteMps(ScratchFolder scratch, int rows)
    {
        scratch.Write($"matrix-{rows}.aux", string.Join('\n',
        [
            $"N {rows}", $"M {rows}",
            .. Each(rows, k => $"LC {k}"), .. Each(rows, k => $"LR {k - 1}"), .. Each(rows, _ => "LO -1"),
            "OS 1",
        ]));
        return scratch.Write($"matrix-{rows}.mps", string.Join('\n',
        [
            "NAME matrix", "ROWS", " N cost", .. Each(rows, k => $" L r{k}"),
            "COLUMNS", " x cost -1", .. Each(rows, k => $" x r{k} {k}"), .. Each(rows, k => $" y{k} r{k} 1"),
            "RHS", .. Each(rows, k => $" rhs r{k} 100"),
            "ENDATA",
        ]));
    }

    private static IEnumerable<string> Each(int rows, Func<int, string> line) => Enumerable.Range(1, rows).Select(line);
}
