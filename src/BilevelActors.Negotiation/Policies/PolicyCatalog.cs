using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using BilevelActors.Modeling.Negotiations;

namespace BilevelActors.Negotiation.Policies;

/// <summary>The custom policies that whoever started this process has given it. Seats only name them.</summary>
internal sealed class PolicyCatalog
{
    private const int LongestName = 64;

    private readonly SortedDictionary<string, IPolicy> byName = new(StringComparer.Ordinal);

    /// <exception cref="InputException">A name cannot be written in a seat, or is taken.</exception>
    public PolicyCatalog(IEnumerable<IPolicy> policies)
    {
        ArgumentNullException.ThrowIfNull(policies);
        foreach (var policy in policies)
        {
            var (name, type) = (policy.Name ?? "", policy.GetType().Name);
            if (name.Length is 0 or > LongestName || !name.All(each => char.IsAsciiLetterOrDigit(each) || each is '-' or '_'))
            {
                throw new InputException(
                    $"The policy {type} has the name {Names.Quote(name)}, which no seat can hold.",
                    $"Use 1 to {LongestName} letters, digits, '-' and '_'.");
            }

            if (name is "prompt" or "null" || Policy.BuiltInNames.Contains(name) || !byName.TryAdd(name, policy))
            {
                throw new InputException($"The policy {type} has the name '{name}', which is taken.", "Give it another.");
            }
        }
    }

    public static PolicyCatalog Empty { get; } = new([]);

    /// <summary>How long a policy may take over one answer.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(30);

    public IPolicy? Find(string? name) => byName.GetValueOrDefault(name ?? "");

    /// <exception cref="InputException">A seat names a custom policy that is not here.</exception>
    public void Require(params IEnumerable<Seat> seats)
    {
        if (seats.FirstOrDefault(each => each.Policy?.Kind == PolicyKind.Custom && Find(each.Policy.Name) is null) is { } seat)
        {
            throw new InputException(
                $"There is no policy {Names.Quote(seat.Policy!.Keyword)}.",
                $"Use one of: {string.Join(", ", Policy.BuiltInNames.Concat(byName.Keys))}. "
                + "The operator loads others with --policies FILE.dll.",
                seat.Place);
        }
    }
}
