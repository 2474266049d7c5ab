using System.CommandLine;
using System.Diagnostics;
using BilevelActors.Differential;
using BilevelActors.Differential.Generators;
using BilevelActors.Formats;
using BilevelActors.Solvers.Leader;

namespace BilevelActors.Benchmarks.Differential;

/// <summary>Compares solve and verify with brute force in rationals, on generated models with awkward numbers.</summary>
internal static class DifferentialBenchmark
{
    public static Command Create()
    {
        var count = new Option<int>("--count") { DefaultValueFactory = _ => 20_000, Description = "How many models." };
        var seed = new Option<int>("--seed") { Description = "The first model's seed." };
        var method = new Option<string>("--method")
        {
            DefaultValueFactory = _ => "auto",
            Description = "Models that this exact method does not take are left out.",
        };
        method.AcceptOnlyFromAmong(["auto", "exact", .. ExactMethods.All.Select(each => each.Name)]);
        var write = new Option<string>("--write") { Description = "A folder for the models that are not proved and right." };
        var padded =
            new Option<bool>("--padded") { Description = "Add idle variables, so that the search is in floating point." };
        var copies = new Option<int?>("--copies") { Description = "Solve so many independent copies of each model as one." };
        var coupled = new Option<bool>("--coupled") { Description = "Join the copies by a slack row." };
        var command = new Command("differential", "Compare with brute force in rationals.")
        {
            count, seed, method, write, padded, copies, coupled,
        };
        command.SetAction(given => Run(
            given.GetValue(seed),
            given.GetValue(count),
            given.GetRequiredValue(method),
            given.GetValue(copies) is { } many
                ? new Copies(many, given.GetValue(coupled)).Compare
                : (text, named) => Comparison.Of(text, named, given.GetValue(padded)),
            given.GetValue(write)));
        return command;
    }

    private static void Run(int first, int count, string method, Func<string, string, Comparison> compare, string? folder)
    {
        var clock = Stopwatch.StartNew();
        var named = ExactMethods.All.FirstOrDefault(each => each.Name == method);
        List<(GeneratedModel, Comparison)> results = [];
        foreach (var model in Enumerable.Range(first, count).Select(GeneratedModel.Of))
        {
            if (named?.Objection(ModelSource.FromText(model.Text, "generated.bilevel").Load().Crisp) is not null)
            {
                continue;
            }

            var comparison = compare(model.Text, method);
            results.Add((model, comparison));
            if (folder is not null && comparison.Verdict != Verdict.Proved)
            {
                File.WriteAllText(
                    Path.Combine(Directory.CreateDirectory(folder).FullName, $"{model.Generator}-{model.Seed}.bilevel"),
                    $"# Traits: {model.Traits}\n{comparison}{model.Text}");
            }
        }

        var tallies = new Tallies(results);
        tallies.Print();
        Console.WriteLine($"\n{results.Count} models in {clock.Elapsed.TotalSeconds:F0} s.");
        WrongAnswerException.ThrowUnless(tallies.Failures == 0, $"{tallies.Failures} models have a wrong claim or an error.");
    }
}
