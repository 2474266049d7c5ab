using System.Text.Json;

namespace BilevelActors.Cli.Tests.Commands;

/// <summary>Talks about a model so small that every figure can be worked out by hand.</summary>
public abstract class RiverTalks : IDisposable
{
    /// <summary>
    /// Ten units of water, of which the farm and the mill can each use 8. Left alone, the agency gives the mill 2.
    /// </summary>
    private protected const string River = """
        leader agency {
          var to_farm >= 0, <= 10;
          var to_mill >= 0, <= 10;
          maximize fees: 2 * crop + flour;
          subject to river: to_farm + to_mill <= 10;
        }
        follower farm { var crop >= 0, <= 8; maximize harvest: 3 * crop; subject to farm_water: crop <= to_farm; }
        follower mill { var flour >= 0, <= 8; maximize sales: 2 * flour; subject to mill_water: flour <= to_mill; }
        """;

    private protected ScratchFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static double?[] Fees(JsonElement talks) =>
        [
            .. talks
                .GetProperty("rounds")
                .EnumerateArray()
                .Select(round =>
                    round.TryGetProperty("objectives", out var objectives)
                        ? Math.Round(objectives.GetProperty("fees").GetDouble(), 6)
                        : (double?)null
                ),
        ];

    private protected string[] Script(params string[] rounds) =>
        [
            "--script",
            Folder.Write("talks.yaml", $"protocol: quota\nrounds:\n{string.Concat(rounds.Select(round => $"  - {round}\n"))}"),
        ];

    private protected Task<Outcome> PlayAsync(string[] options, string? input = null) =>
        Bilevel.RunAsync(
            ["negotiate", Folder.Write("river.bilevel", River), "--direct", "--data", Folder.PathOf("store"), .. options],
            input
        );
}
