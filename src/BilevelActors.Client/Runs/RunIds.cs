using System.Security.Cryptography;
using System.Text;

namespace BilevelActors.Client;

/// <summary>
/// The ids of runs: a letter that tells a job from a negotiation, then 60 bits. They come from the submission's key, so a
/// submission that is sent again arrives at the same grain and the same stored run.
/// </summary>
internal static class RunIds
{
    private const string Digits = "0123456789abcdefghjkmnpqrstvwxyz";
    private const int Length = 13;
    private const char JobMark = 'r';
    private const char NegotiationMark = 'n';

    public static string For(Job job, string? key) => Make(job is NegotiationJob ? NegotiationMark : JobMark, key);

    /// <summary>Ids name grains, store keys and lock files, so nothing of another shape gets past here.</summary>
    public static string Checked(string id) => IsWellFormed(id) ? id : throw EngineException.NoSuchRun(id);

    public static bool IsWellFormed(string id) =>
        id is [JobMark or NegotiationMark, ..] && id.Length == Length && id.All(Digits.Contains);

    public static bool IsNegotiation(string id) => Checked(id)[0] == NegotiationMark;

    public static string OfNegotiation(string id) => IsNegotiation(id)
        ? id
        : throw new EngineException(EngineError.NotFound, $"Run {id} is not a negotiation.", "Fetch its result instead.");

    public static string OfJob(string id) => !IsNegotiation(id)
        ? id
        : throw new EngineException(EngineError.NotFound, $"Run {id} is a negotiation.", "Read its rounds instead.");

    private static string Make(char mark, string? key)
    {
        // A new Guid is random enough, and spares a plain solve the loading of the system's cryptography library.
        var bytes = key is null ? Guid.NewGuid().ToByteArray() : SHA256.HashData(Encoding.UTF8.GetBytes(key));
        return mark + string.Concat(bytes.Take(Length - 1).Select(value => Digits[value % Digits.Length]));
    }
}
