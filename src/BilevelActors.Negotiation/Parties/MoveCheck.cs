using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;
using static System.FormattableString;

namespace BilevelActors.Negotiation.Parties;

/// <summary>Checks that a party speaks for itself, of what is its own, and within the protocol.</summary>
internal sealed class MoveCheck(PartyForm form, Move move)
{
    /// <summary>Each degree is a run of its own.</summary>
    public const int MostDegrees = 101;

    /// <summary>The solvers read 1e20 as infinite, and lose every digit of a plan well before that.</summary>
    public const double LargestNumber = 1e15;

    /// <summary>Beside a greater weight, the usual weight of 1 would drown in the solvers' tolerances.</summary>
    public const double LargestWeight = 1e6;

    private readonly Position position = move.Position;

    private IEnumerable<string> Objectives => form.Objectives.Select(objective => objective.Name);

    private IEnumerable<string> Variables => form.Variables.Select(variable => variable.Name);

    /// <exception cref="InputException">The first fault, at the place where it was written.</exception>
    public void Run()
    {
        if (move.Party != form.Party)
        {
            throw Fault($"{form.Party} cannot speak for '{move.Party}'.", "A party states only its own position.", "party");
        }

        Each("bounds", position.Bounds, bound => bound.Name, Check);
        Each("propose", position.Propose, proposed => proposed.Variable, Check);
        Each("goals", position.Goals, goal => goal.Objective, Check);
        Each("weights", position.Weights, weight => weight.Objective, Check);
        Each<string>("main", position.Main is { } main ? [main] : [], name => name, CheckMain);
        Each<Variation>("vary", position.Vary is { } vary ? [vary] : [], variation => variation.Parameter, Check);
        Each<DegreeChoice>("choose", position.Choose is { } choice ? [choice] : [], Keywords.Of, _ => { });
    }

    private void Each<T>(string item, ImmutableArray<T> entries, Func<T, string> name, Action<T> check)
    {
        if (!entries.IsEmpty && !form.Items.Contains(item))
        {
            throw Fault(
                $"{form.Party} cannot state '{item}' under the {Keywords.Of(form.Protocol)} protocol.",
                $"It may state: {string.Join(", ", form.Items)}, accept, leave.",
                item);
        }

        var seen = new HashSet<string>();
        foreach (var entry in entries)
        {
            if (!seen.Add(name(entry)))
            {
                throw Fault($"'{name(entry)}' is stated twice under '{item}'.", "State it once.", item, name(entry));
            }

            check(entry);
        }
    }

    private void Check(Bound bound)
    {
        RequireOwn(bound.Name, Objectives.Concat(Variables), "variable or objective", "bounds");
        RequireUsable("bounds", bound.Name, bound.Low, bound.High);
        if (bound.Low > bound.High)
        {
            throw Fault(
                Invariant($"The low bound of {bound.Name}, {bound.Low}, is above its high bound, {bound.High}."),
                "Give the low bound first.",
                "bounds",
                bound.Name);
        }
    }

    private void Check(ProposedValue proposed)
    {
        RequireOwn(proposed.Variable, Variables, "variable", "propose");
        RequireUsable("propose", proposed.Variable, proposed.Value);
        if (
            proposed.Value is { } value
            && !double.IsInteger(value)
            && form.Variables.First(field => field.Name == proposed.Variable).IsInteger)
        {
            throw Fault(
                Invariant($"{proposed.Variable} cannot be {value}."), "Propose a whole number.", "propose", proposed.Variable);
        }
    }

    private void Check(Goal goal)
    {
        RequireOwn(goal.Objective, Objectives, "objective", "goals");
        RequireUsable("goals", goal.Objective, goal.Target, goal.Tolerance);
        if (goal.Tolerance is { } tolerance && tolerance <= 1e-9 * Math.Max(Math.Abs(goal.Target ?? 0), 1e-3))
        {
            throw Fault(
                Invariant($"The tolerance of {goal.Objective} is {tolerance}, which leaves satisfaction no room to fall."),
                "Give a tolerance well above zero, or state a bound if the goal is a hard limit.",
                "goals",
                goal.Objective);
        }
    }

    private void Check(ObjectiveWeight weight)
    {
        RequireOwn(weight.Objective, Objectives, "objective", "weights");
        if (weight.Weight is { } value and not (>= 0 and <= LargestWeight))
        {
            throw Fault(
                Invariant($"The weight of {weight.Objective} cannot be {value}."),
                "Give a weight from 0 to 1e6, or null for the usual one.",
                "weights",
                weight.Objective);
        }
    }

    private void CheckMain(string objective)
    {
        if (objective.Length > 0)
        {
            RequireOwn(objective, Objectives, "objective", "main");
        }
    }

    private void Check(Variation variation)
    {
        var (parameter, values) = variation;
        if (!values.IsEmpty && !form.Parameters.Contains(parameter))
        {
            var remedy = form.Parameters.IsEmpty
                ? "Declare one, as in 'param alpha = 0.9;', and end the fuzzy constraints with 'at feasibility alpha'."
                : Hints.Among(parameter, form.Parameters);
            throw Fault($"'{parameter}' is not a parameter that sets a feasibility degree.", remedy, "vary", parameter);
        }

        if (values.Any(value => value is not (>= 0 and <= 1)))
        {
            throw Fault(
                $"A degree of {parameter} is outside 0 to 1.", "Give feasibility degrees from 0 to 1.", "vary", parameter);
        }

        if (values.Length > MostDegrees || values.Distinct().Count() < values.Length)
        {
            throw Fault(
                $"The degrees of {parameter} repeat or are too many.",
                $"Give up to {MostDegrees}, each once.",
                "vary",
                parameter);
        }
    }

    private void RequireOwn(string name, IEnumerable<string> own, string kind, string item)
    {
        if (!own.Contains(name))
        {
            throw Fault(
                $"{form.Party} has no {kind} '{name}', and a party speaks only for its own.", Hints.Among(name, own), item, name);
        }
    }

    private void RequireUsable(string item, string name, params double?[] numbers)
    {
        if (numbers.Any(number => number is { } value && !(Math.Abs(value) <= LargestNumber)))
        {
            throw Fault(
                $"A number for {name} is too large or not a number.", "Stay within 1e15, or state no limit there.", item, name);
        }
    }

    private InputException Fault(string problem, string remedy, string item, string? name = null) =>
        new(problem, remedy, move.PlaceOf(item, name));
}
