using BilevelActors.Modeling;

namespace BilevelActors.Cli.Output;

/// <summary>A verification for a person, with the worst faults first.</summary>
internal static class VerificationView
{
    public static void Show(Terminal terminal, Verification verification, int mostRows)
    {
        var deviating = verification.Followers.Where(regret => regret.Deviates).ToList();
        terminal.Print(verification.Holds
            ? "The plan holds: it breaks nothing, and no follower would deviate."
            : $"The plan does not hold: {Figures.Count(verification.Broken.Length, "constraint")} broken, "
                + $"{deviating.Count} of {Figures.Count(verification.Followers.Length, "follower")} would deviate.");
        if (!verification.Broken.IsEmpty)
        {
            var table = new TextTable("constraint", "by");
            foreach (var breach in verification.Broken.OrderByDescending(breach => breach.Amount).Take(mostRows))
            {
                table.Add(breach.Name, Figures.Of(breach.Amount));
            }

            terminal.Print(["", "Broken", .. table.Lines(), .. PlanView.More(verification.Broken.Length - mostRows)]);
        }

        if (deviating.Count > 0)
        {
            var table = new TextTable("follower", "would gain", "in");
            foreach (var regret in deviating.OrderByDescending(regret => regret.Gain ?? double.PositiveInfinity).Take(mostRows))
            {
                table.Add(
                    regret.Follower,
                    regret.Gain is { } gain ? Figures.Of(gain) : "-",
                    regret.Gain is null ? "has no feasible answer" : regret.Objective);
            }

            terminal.Print(["", "Regret", .. table.Lines(), .. PlanView.More(deviating.Count - mostRows)]);
        }

        PlanView.ShowValues(terminal, "Objectives", verification.Plan.Objectives, mostRows);
    }
}
