using BilevelActors.Formats.Json;
using BilevelActors.Modeling;

namespace BilevelActors.Cli.Output;

/// <summary>A front or a sweep for a person: one row for each point, with the leader's objectives.</summary>
internal static class PointsView
{
    public static void Show(Terminal terminal, Front front, int mostRows = PlanView.UsualRows)
    {
        if (front.Points.IsEmpty)
        {
            ResultView.Show(
                terminal, new(front.Status, front.Method) { Conflict = front.Conflict, Notes = front.Notes }, mostRows);
            return;
        }

        var meaning = front.Status == SolveStatus.Optimal ? "every point is proved efficient and verified"
            : front.Points.All(point => point.Verified) ? "every point is verified, but better ones may exist"
            : "the points keep every constraint, but the followers' answers are not verified";
        terminal.Print([$"Status: {ResultJson.NameOf(front.Status)} ({meaning})", $"Method: {front.Method}"]);
        terminal.Print(front.Notes.SelectMany(note => (string[])["", note]));
        var table = new TextTable(["point", .. front.Objectives.Select(Heading), "least satisfaction", "choice"]);
        foreach (var (index, point) in front.Points.Index()
            .Where(each => each.Index < mostRows || each.Index == front.Compromise))
        {
            table.Add(
            [
                Figures.Of(index + 1),
                .. ValuesOf(point, front.Objectives),
                Figures.Of(Math.Round(point.Satisfaction.Min(each => each.Level), 5)),
                index == front.Compromise ? "compromise" : "",
            ]);
        }

        terminal.Print(
            ["", .. table.Lines(), .. PlanView.More(front.Points.Length - mostRows - (front.Compromise >= mostRows ? 1 : 0))]);
        ShowNotes(terminal, front.Points, mostRows);
    }

    public static void Show(Terminal terminal, Sweep sweep, int mostRows = PlanView.UsualRows)
    {
        var table = new TextTable(
            ["point", .. sweep.Axes.Select(axis => axis.Parameter), "status", .. sweep.Objectives.Select(Heading)]);
        foreach (var (index, (values, result)) in sweep.Points.Index().Take(mostRows))
        {
            table.Add(
                [Figures.Of(index + 1), .. values, ResultJson.NameOf(result.Status), .. ValuesOf(result, sweep.Objectives)]);
        }

        terminal.Print([.. table.Lines(), .. PlanView.More(sweep.Points.Length - mostRows)]);
        ShowNotes(terminal, [.. sweep.Points.Select(point => point.Result)], mostRows);
    }

    private static string Heading(LeaderObjective objective) =>
        $"{objective.Name} ({(objective.Sense == Sense.Minimize ? "min" : "max")})";

    private static IEnumerable<string> ValuesOf(SolveResult result, ImmutableArray<LeaderObjective> objectives) =>
        objectives.Select((_, at) => result.Plan is { } plan ? Figures.Of(plan.Objectives[at]) : "-");

    /// <summary>Each note once, with the points that it is about.</summary>
    private static void ShowNotes(Terminal terminal, ImmutableArray<SolveResult> points, int mostRows)
    {
        var notes = points.Take(mostRows)
            .SelectMany((point, index) => point.Notes.Select(note => (Note: note, Number: Figures.Of(index + 1))));
        foreach (var note in notes.GroupBy(each => each.Note, each => each.Number))
        {
            var which = note.Count() == Math.Min(points.Length, mostRows)
                ? "All points"
                : $"Point{(note.Count() > 1 ? "s" : "")} {string.Join(", ", note)}";
            terminal.Print(["", $"{which}: {note.Key}"]);
        }
    }
}
