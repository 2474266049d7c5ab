using BilevelActors.Modeling.Crisp;
using BilevelActors.Uncertainty;

namespace BilevelActors.Modeling.Models;

/// <summary>Looks through a model for what is allowed but may spoil its answer.</summary>
internal sealed class ModelReview
{
    /// <summary>Beyond this ratio between coefficients of one row, the smaller drown in the solvers' tolerances.</summary>
    public const double WidestRatio = 1e8;

    public const double SmallestCoefficient = 1e-7;
    public const double LargestCoefficient = 1e10;
    public const int MostShown = 10;

    private readonly BilevelModel model;
    private readonly List<ModelWarning> warnings = [];
    private int notShown;

    private ModelReview(BilevelModel model) => this.model = model;

    public static ImmutableArray<ModelWarning> WarningsOf(BilevelModel model)
    {
        var review = new ModelReview(model);
        foreach (var party in model.Parties)
        {
            foreach (var objective in party.Objectives.AsSpan())
            {
                review.CheckScale("objective", objective.Name, objective.Plain.Terms, objective.Uncertain, objective.Location);
            }

            foreach (var row in party.Rows.AsSpan())
            {
                review.CheckScale("constraint", row.Name, row.Plain.Terms, row.Uncertain, row.Location);
                if (row.Uncertain is { Rule.HasProbability: true, NeedsSimulation: false } part)
                {
                    review.CheckQuantiles(row, part);
                }
            }
        }

        if (review.notShown > 0)
        {
            review.warnings.Add(new($"{Notation.Of(review.notShown)} more warnings are not shown."));
        }

        return [.. review.warnings];
    }

    private void CheckScale(
        string what, string name, ImmutableArray<Term> plain, UncertainPart? uncertain, SourceLocation? location)
    {
        var (least, most) = (new Term(0, double.PositiveInfinity), new Term(0, 0));
        foreach (var term in plain.AsSpan())
        {
            Include(term.Variable, term.Coefficient);
        }

        foreach (var term in uncertain is null ? [] : uncertain.Terms.AsSpan())
        {
            if (!term.IsConstant)
            {
                var support = term.Number.CutsAt(0);
                Include(term.Variable, term.Weight * Math.Max(Math.Abs(support.LowEnd.Low), Math.Abs(support.HighEnd.High)));
            }
        }

        if (most.Coefficient > Math.Min(least.Coefficient * WidestRatio, LargestCoefficient)
            || least.Coefficient < SmallestCoefficient)
        {
            var sizes = least == most ? $"it has a coefficient of {SizeOf(most)}"
                : $"its coefficients run from {SizeOf(least)} to {SizeOf(most)}";
            Warn($"The {what} '{name}' is badly scaled: {sizes}. Change units to bring them nearer to 1.", location);
        }

        void Include(int variable, double coefficient)
        {
            var size = Math.Abs(coefficient);
            least = size > 0 && size < least.Coefficient ? new(variable, size) : least;
            most = size > most.Coefficient ? new(variable, size) : most;
        }
    }

    private string SizeOf(Term term) =>
        FormattableString.Invariant($"{term.Coefficient:G3} on {model.Variables[term.Variable].Name}");

    private void CheckQuantiles(ModelRow row, UncertainPart part)
    {
        var random = part.Terms.Where(term => (term.Number.Kinds & NumberKinds.AnyRandom) != 0).ToList();
        if (random.Count > 1 && !random.TrueForAll(term => term.Number is NormalNumber))
        {
            Warn(
                $"The constraint '{row.Name}' has several random numbers that are not all normal. Each is taken at its "
                + "own quantile, so the row's probability is not exact. Merge them into one, or simulate.",
                row.Location);
        }

        var sign = double.IsFinite(row.Plain.Upper) ? 1 : -1;
        foreach (var term in random)
        {
            if (term.Number is FuzzyRandomNumber number
                && part.Rule.QuantileFor(sign * term.Weight)(number.Peak) is var peak
                && (peak < number.Low || peak > number.High))
            {
                Warn(
                    $"In the constraint '{row.Name}', the peak of {number} falls outside its feet at this probability. "
                    + "Widen the feet or lower the probability.",
                    row.Location);
            }
        }
    }

    private void Warn(string message, SourceLocation? location)
    {
        if (warnings.Count < MostShown)
        {
            warnings.Add(new(message, location));
        }
        else
        {
            notShown++;
        }
    }
}
