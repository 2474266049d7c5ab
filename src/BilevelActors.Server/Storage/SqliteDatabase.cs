using System.Globalization;
using BilevelActors.Client;
using BilevelActors.Grains.Storage;
using BilevelActors.Modeling;
using Microsoft.Data.Sqlite;

namespace BilevelActors.Server.Storage;

/// <summary>The store's file: its schema and format version, one connection used in turn, and errors in plain words.</summary>
internal sealed class SqliteDatabase(string folder) : IDisposable
{
    public const string FileName = "runs.db";

    /// <summary>"BiLv": tells this store from any other SQLite file of the same name.</summary>
    private const int ApplicationId = 0x42694C76;
    private const int Busy = 5;
    private const int Locked = 6;
    private const int Corrupt = 11;
    private const int NotADatabase = 26;

    private const string Schema = """
        CREATE TABLE runs (
            id TEXT PRIMARY KEY, position TEXT NOT NULL UNIQUE, version INTEGER NOT NULL, active INTEGER NOT NULL,
            run BLOB NOT NULL);
        CREATE INDEX active_runs ON runs (position) WHERE active;
        CREATE TABLE documents (id TEXT NOT NULL, name TEXT NOT NULL, content BLOB NOT NULL, PRIMARY KEY (id, name));
        """;

    private readonly string path = Path.Combine(folder, FileName);
    private readonly Lock gate = new();
    private Task last = Task.CompletedTask;
    private SqliteConnection? connection;
    private bool isDisposed;

    /// <summary>Looking into a store that was never used does not make one.</summary>
    public bool Exists => File.Exists(path);

    public static SqliteCommand Command(SqliteConnection connection, string sql, params ReadOnlySpan<object?> values)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        for (var index = 0; index < values.Length; index++)
        {
            command.Parameters.AddWithValue(
                string.Create(CultureInfo.InvariantCulture, $"?{index + 1}"),
                values[index] ?? DBNull.Value
            );
        }

        return command;
    }

    public static object? Scalar(SqliteConnection connection, string sql, params ReadOnlySpan<object?> values)
    {
        using var command = Command(connection, sql, values);
        return command.ExecuteScalar();
    }

    /// <summary>SQLite blocks, so the calls queue up and only one at a time holds a thread of the pool.</summary>
    public Task<T> UseAsync<T>(Func<SqliteConnection, T> work)
    {
        lock (gate)
        {
            var options = TaskContinuationOptions.RunContinuationsAsynchronously;
            var next = last.ContinueWith(_ => Use(work), CancellationToken.None, options, TaskScheduler.Default);
            last = next;
            return next;
        }
    }

    /// <summary>Makes a folder that only its owner can read, since a negotiation's record holds reservation values.</summary>
    public static void CreatePrivateFolder(string path) =>
        _ = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(path)
            : Directory.CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);

    public InputException Unusable(Exception cause) =>
        new(
            $"The store cannot be used: {cause.Message.TrimEnd('.')}.",
            "Name a folder that you can write to with --data.",
            new(folder)
        );

    public void Dispose()
    {
        Task closed;
        lock (gate)
        {
            last = closed = last.ContinueWith(
                _ =>
                {
                    isDisposed = true;
                    connection?.Dispose();
                },
                TaskScheduler.Default
            );
        }

        closed.Wait();
    }

    private T Use<T>(Func<SqliteConnection, T> work)
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        try
        {
            return work(connection ??= Open());
        }
        catch (SqliteException busy) when (busy.SqliteErrorCode is Busy or Locked)
        {
            throw new EngineException(
                EngineError.Unavailable,
                $"Another program keeps {path} locked.",
                "Close it and try again.",
                busy
            );
        }
        catch (SqliteException damaged) when (damaged.SqliteErrorCode is Corrupt or NotADatabase)
        {
            throw NotAStore();
        }
        catch (Exception failure) when (failure is SqliteException or IOException or UnauthorizedAccessException)
        {
            throw connection is null
                ? Unusable(failure)
                : new EngineException(
                    EngineError.Fault,
                    $"The store {path} failed: {failure.Message}",
                    "Check its disk.",
                    failure
                );
        }
    }

    private SqliteConnection Open()
    {
        CreatePrivateFolder(folder);
        var opened = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(path), Pooling = false }.ToString()
        );
        try
        {
            opened.Open();
            Scalar(opened, "PRAGMA busy_timeout = 30000; PRAGMA synchronous = FULL; PRAGMA secure_delete = FAST");
            if (IsEmpty(opened))
            {
                Create(opened);
            }

            CheckFormat(opened);
            return opened;
        }
        catch
        {
            opened.Dispose();
            throw;
        }
    }

    private static bool IsEmpty(SqliteConnection opened) => Scalar(opened, "SELECT count(*) FROM sqlite_schema") is 0L;

    private static void Create(SqliteConnection opened)
    {
        Scalar(opened, "PRAGMA auto_vacuum = FULL");
        Scalar(opened, "PRAGMA journal_mode = WAL");

        // Another command may be making the same store.
        using var transaction = opened.BeginTransaction();
        if (IsEmpty(opened))
        {
            Scalar(
                opened,
                FormattableString.Invariant(
                    $"{Schema} PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {IRunStore.Format};"
                )
            );
        }

        transaction.Commit();
    }

    private void CheckFormat(SqliteConnection opened)
    {
        if (Scalar(opened, "PRAGMA application_id") is not (long)ApplicationId)
        {
            throw NotAStore();
        }

        if (Scalar(opened, "PRAGMA user_version") is long format and > IRunStore.Format)
        {
            throw new InputException(
                $"This store has format {format}, and this version of bilevel reads up to format {IRunStore.Format}.",
                "Update bilevel, or name another folder with --data. The store was left as it is.",
                new(path)
            );
        }
    }

    private InputException NotAStore() =>
        new(
            "This file is not a store of runs, or it is damaged.",
            "Restore it from a copy, or name another folder with --data.",
            new(path)
        );
}
