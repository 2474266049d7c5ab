using System.CommandLine;
using BilevelActors.Cli.Options;
using BilevelActors.Cli.Output;
using BilevelActors.Formats.Json;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Models;
using BilevelActors.Modeling.Reductions;

namespace BilevelActors.Cli.Commands;

/// <summary><c>bilevel check</c>: reads a model and its tables, applies its rules, and says how large it is.</summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var list = OptionValues.Flag("--list", "Print every row, with its uncertain numbers settled.");
        var json = OutputChoice.JsonFlag();
        var command = new Command("check", "Validate a model and its tables without solving it.") { list, json };
        var choice = new ModelChoice(command);
        command.SetAction(parsed =>
        {
            var (_, model) = choice.Load(parsed, terminal);
            var settled = Settled(model);
            var listing = parsed.GetValue(list) ? settled.ToString().TrimEnd().Split('\n') : [];
            if (parsed.GetValue(json))
            {
                PrintJson(terminal, model, listing);
            }
            else
            {
                Print(terminal, choice.Path(parsed), model, listing);
            }
        });
        return command;
    }

    // Applying the rules finds the faults that a solve would meet first.
    private static BilevelModel Settled(BilevelModel model)
    {
        // Only the cooperative protocols take linked followers, and they take neither intervals nor simulation.
        if (model.HasIntervals || model.NeedsSimulation)
        {
            model.RequireSeparateFollowers();
        }

        if (model.HasIntervals && !model.NeedsSimulation)
        {
            IntervalReduction.Reduce(model.RequireSeparateFollowers());
        }

        return model.HasIntervals || model.NeedsSimulation ? model : BilevelModel.From(model.Joint);
    }

    private static void Print(Terminal terminal, string path, BilevelModel model, string[] listing)
    {
        var table = new TextTable("level", "parties", "variables", "integer", "constraints", "objectives");
        foreach (var (level, sizes) in SizesOf(model))
        {
            table.Add([level, .. sizes.Select(size => Figures.Of(size.Count))]);
        }

        terminal.Print($"{path} is valid{(model.Title is { } title ? $": {title}" : ".")}");
        terminal.Print(["", .. table.Lines(), ""]);
        terminal.Print(
            $"Leader {model.Leader.Name}: {string.Join(", ", model.Leader.Objectives.Select(objective => objective.Name))}");
        terminal.Print(model.Link is { } link
            ? [link.Description, "So the model fits only 'negotiate' with the protocol goal-programming or satisficing."]
            : []);
        terminal.Print(listing is [] ? [] : ["", .. listing]);
    }

    private static void PrintJson(Terminal terminal, BilevelModel model, string[] listing) => terminal.PrintJson(writer =>
    {
        writer.WriteNumber("format", JsonText.Format);
        writer.WriteBoolean("valid", true);
        writer.WriteString("title", model.Title);
        foreach (var (level, sizes) in SizesOf(model))
        {
            writer.WriteStartObject(level);
            Array.ForEach(sizes, size => writer.WriteNumber(size.Name, size.Count));
            writer.WriteEndObject();
        }

        writer.WriteBoolean("linkedFollowers", model.HasLinkedFollowers);
        writer.WriteStrings("warnings", model.Warnings.Select(warning => warning.ToString()));
        if (listing is not [])
        {
            writer.WriteStrings("listing", listing);
        }
    });

    private static (string Level, (string Name, int Count)[] Sizes)[] SizesOf(BilevelModel model) =>
        [("leader", SizesOf(model, [model.Leader])), ("followers", SizesOf(model, model.Followers))];

    private static (string Name, int Count)[] SizesOf(BilevelModel model, ImmutableArray<ModelParty> parties) =>
    [
        ("parties", parties.Length),
        ("variables", parties.Sum(party => party.Variables.Length)),
        ("integer", parties.Sum(party => party.Variables.Count(variable => model.Variables[variable].IsInteger))),
        ("constraints", parties.Sum(party => party.Rows.Length)),
        ("objectives", parties.Sum(party => party.Objectives.Length)),
    ];
}
