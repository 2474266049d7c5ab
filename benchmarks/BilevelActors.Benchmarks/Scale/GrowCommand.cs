using System.CommandLine;

namespace BilevelActors.Benchmarks.Scale;

/// <summary>Writes one of the many-plant cases, for trying or profiling it.</summary>
internal static class GrowCommand
{
    public static Command Create()
    {
        var plants = new Argument<int>("plants");
        var folder = new Argument<string>("folder");
        var seed = new Option<uint>("--seed") { DefaultValueFactory = _ => 1 };
        var linear = new Option<bool>("--linear") { Description = "Drop the set-up decisions, which leaves LP followers." };
        var command = new Command("grow", "Write a synthetic many-plant stone case.") { plants, folder, seed, linear };
        command.SetAction(given =>
            Console.WriteLine(
                ManyPlants.Write(
                    given.GetRequiredValue(folder),
                    given.GetValue(plants),
                    given.GetValue(linear),
                    given.GetValue(seed)
                )
            )
        );
        return command;
    }
}
