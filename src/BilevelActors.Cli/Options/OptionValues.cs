using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using BilevelActors.Modeling;

namespace BilevelActors.Cli.Options;

/// <summary>Declares options whose values are checked, and read alike in every locale.</summary>
internal static class OptionValues
{
    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string?> Text(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    /// <summary>An argument that may be left out.</summary>
    public static Argument<string?> Optional(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.ZeroOrOne };

    /// <summary>An option that may be given several times, with one value each time.</summary>
    public static Option<string[]> Repeatable(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description, Arity = ArgumentArity.OneOrMore };

    public static Option<double?> Number(string name, string helpName, string description, double least, double most) =>
        new(name)
        {
            HelpName = helpName,
            Description = description,
            CustomParser = given =>
                double.TryParse(given.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                && value >= least && value <= most
                    ? value
                    : throw Refusal(name, given.Tokens[0].Value, "a number", least, most),
        };

    public static Option<int?> Whole(string name, string helpName, string description, int least, int most) => new(name)
    {
        HelpName = helpName,
        Description = description,
        CustomParser = given =>
            int.TryParse(given.Tokens[0].Value, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value)
            && value >= least && value <= most
                ? value
                : throw Refusal(name, given.Tokens[0].Value, "a whole number", least, most),
    };

    /// <summary>Whether the command line itself holds the option.</summary>
    public static bool IsGiven(this ParseResult parsed, string name) =>
        parsed.CommandResult.Children.Any(child => child is OptionResult { Implicit: false } given && given.Option.Name == name);

    /// <summary>The <c>NAME=VALUE</c> pairs of a repeatable option. A name given twice is an error.</summary>
    public static List<(string Name, string Value)> Pairs(this ParseResult parsed, Option<string[]> option)
    {
        var pairs = new List<(string Name, string Value)>();
        foreach (var given in parsed.GetValue(option) ?? [])
        {
            if (given.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, { Length: > 0 } value])
            {
                throw new InputException($"'{given}' does not fit {option.Name}.", $"Write {option.Name} {option.HelpName}.");
            }

            pairs.Add(pairs.Exists(pair => pair.Name == name)
                ? throw new InputException($"{option.Name} names '{name}' twice.", "Give it once.")
                : (name, value));
        }

        return pairs;
    }

    private static InputException Refusal(string name, string given, string kind, double least, double most) => new(
        $"'{given}' does not fit {name}.",
        string.Create(
            CultureInfo.InvariantCulture,
            $"Give {kind} from {least} to {most}{(given.Contains(',') ? ", with no comma" : "")}."));
}
