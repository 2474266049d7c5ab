using BilevelActors.Client;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Storage;
using Microsoft.Data.Sqlite;
using static BilevelActors.Server.Storage.SqliteDatabase;

namespace BilevelActors.Server.Storage;

/// <summary>Runs in a SQLite file that several processes can use at once. Each write is on the disk before it returns.</summary>
internal sealed class SqliteRunStore(string folder) : IRunStore, IDisposable
{
    private readonly SqliteDatabase database = new(folder);
    private readonly RunLocks locks = new(Path.Combine(folder, "locks"));

    public async Task<StoredRun?> ReadAsync(string id) =>
        (await QueryAsync("SELECT run FROM runs WHERE id = ?1", RunIn, id)).SingleOrDefault();

    public async Task<Document?> ReadDocumentAsync(string id, string name) =>
        (await QueryAsync("SELECT content FROM documents WHERE id = ?1 AND name = ?2", DocumentIn, id, name)).SingleOrDefault();

    public Task<bool> TryWriteAsync(StoredRun run, IReadOnlyList<NamedDocument> documents)
    {
        // Encoded first, so that other commands are locked out for the writing alone.
        var (id, header) = (run.Info.Id, Document.Of(run).ToBytes());
        var contents = documents.Select(document => (document.Name, Bytes: document.Content.ToBytes())).ToList();
        return database.UseAsync(connection =>
        {
            using var transaction = connection.BeginTransaction();
            if ((Scalar(connection, "SELECT version FROM runs WHERE id = ?1", id) as long? ?? 0) != run.Version - 1)
            {
                return false;
            }

            object[] row = [id, run.Position, run.Version, run.Info.IsActive, header];
            Scalar(connection, "REPLACE INTO runs VALUES (?1, ?2, ?3, ?4, ?5)", row);
            foreach (var (name, bytes) in contents)
            {
                Scalar(connection, "REPLACE INTO documents VALUES (?1, ?2, ?3)", id, name, bytes);
            }

            transaction.Commit();
            if (run.Info.State == RunState.Finished)
            {
                locks.Forget(id);
            }

            return true;
        });
    }

    public async Task<IReadOnlyList<StoredRun>> ListAsync(string? after, int limit) =>
        await QueryAsync(
            "SELECT run FROM runs WHERE ?1 IS NULL OR position < ?1 ORDER BY position DESC LIMIT ?2", RunIn, after, limit);

    public async Task<IReadOnlyList<string>> ListActiveAsync() =>
        await QueryAsync("SELECT id FROM runs WHERE active ORDER BY position", row => row.GetString(0));

    public Task DeleteAsync(string id) => database.UseAsync(connection =>
    {
        using var transaction = connection.BeginTransaction();
        Scalar(connection, "DELETE FROM documents WHERE id = ?1; DELETE FROM runs WHERE id = ?1", id);
        transaction.Commit();
        locks.Forget(id);
        return true;
    });

    public IDisposable? TryClaim(string id)
    {
        try
        {
            CreatePrivateFolder(folder);
            return locks.TryClaim(id);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw database.Unusable(failure);
        }
    }

    /// <summary>Opens the store now, making it if need be, so that a server refuses an unusable one as it starts.</summary>
    public Task OpenAsync() => database.UseAsync(_ => true);

    public void Dispose()
    {
        database.Dispose();
        locks.Dispose();
    }

    private static Document DocumentIn(SqliteDataReader row) => Document.FromBytes((byte[])row.GetValue(0));

    private static StoredRun RunIn(SqliteDataReader row) => DocumentIn(row).Read<StoredRun>();

    private async Task<List<T>> QueryAsync<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values) =>
        !database.Exists ? [] : await database.UseAsync(connection =>
        {
            using var command = Command(connection, sql, values);
            using var rows = command.ExecuteReader();
            var found = new List<T>();
            while (rows.Read())
            {
                found.Add(read(rows));
            }

            return found;
        });
}
