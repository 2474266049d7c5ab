using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using BilevelActors.Client;
using BilevelActors.Client.Http;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Runs;
using BilevelActors.Grains.Storage;
using BilevelActors.Modeling.Negotiations;
using BilevelActors.Negotiation.Records;

namespace BilevelActors.Server.Access;

/// <summary>
/// Issues and checks the tokens of parties. A token is <c>run.seat.secret</c>. Only its SHA-256 is stored, among the run's
/// documents, so it holds on every silo and goes when the run is deleted. A secret of 256 random bits needs no slow hash.
/// </summary>
internal sealed class PartyTokens(RunServices services)
{
    private const int SecretBytes = 32;

    public static byte[] HashOf(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));

    public static bool IsMeantAsOne(string token) => RunIds.IsWellFormed(token.Split('.')[0]);

    /// <summary>Makes a token for each party, in place of any that it had.</summary>
    public async Task<ImmutableArray<PartyToken>> IssueAsync(NegotiationRecord record, IEnumerable<string> parties)
    {
        var seats = record.Parties.Index().ToDictionary(party => party.Item, party => party.Index);
        var issued = ImmutableArray.CreateBuilder<PartyToken>();
        var documents = new List<NamedDocument>();
        foreach (var party in parties.Distinct())
        {
            var seat = seats.TryGetValue(party, out var number)
                ? $"{number}"
                : throw Admission.UnknownParty(party, record.Parties, null);
            var token = $"{record.Id}.{seat}.{Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(SecretBytes))}";
            issued.Add(new(party, token));
            documents.Add(new(DocumentOf(seat), Document.Of(new StoredToken(party, HashOf(token)))));
        }

        await new RunRecord(record.Id, services).UpdateAsync(run => run, documents);
        return issued.ToImmutable();
    }

    /// <summary>The party whose token this is, if any.</summary>
    public async Task<Caller?> FindAsync(string token)
    {
        if (
            token.Split('.') is not [var run, { Length: <= 9 } seat, _]
            || !RunIds.IsWellFormed(run)
            || !seat.All(char.IsAsciiDigit)
        )
        {
            return null;
        }

        var stored = (await services.Store.ReadDocumentAsync(run, DocumentOf(seat)))?.Read<StoredToken>();
        return stored is not null && CryptographicOperations.FixedTimeEquals(stored.Hash, HashOf(token))
            ? Caller.OfParty(run, stored.Party)
            : null;
    }

    private static string DocumentOf(string seat) => $"token-{seat}";

    private sealed record StoredToken(string Party, byte[] Hash);
}
