using System.Runtime.CompilerServices;
using BilevelActors.Client;
using BilevelActors.Grains;
using BilevelActors.Grains.Runs;
using BilevelActors.Grains.Storage;
using BilevelActors.Negotiation.Policies;
using BilevelActors.Server.Storage;

namespace BilevelActors.Server.Hosting;

/// <summary>Which engine to run in this process, and where it keeps its runs.</summary>
public sealed record EngineOptions
{
    /// <summary>True to call the solver libraries with no silo.</summary>
    public bool Direct { get; init; }

    /// <summary>How many followers solve at a time; by default one for each processor.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// The folder of the store, such as <see cref="DataFolders.Default"/>. When null, runs last as long as the engine.
    /// </summary>
    public string? DataFolder { get; init; }

    /// <summary>Policies of your own, which seats can then name.</summary>
    public ImmutableArray<IPolicy> Policies { get; init; } = [];
}

/// <summary>Engines that run in this process and need no set-up.</summary>
public static class Engines
{
    /// <summary>
    /// Starts an engine and returns at once; an embedded silo comes up in the background. It touches only the stored runs that it
    /// is asked to, so several can share a store. Disposing it drops unfinished runs, which a later engine can resume.
    /// </summary>
    public static IEngine Start(EngineOptions? options = null)
    {
        options ??= new();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Threads ?? 1, nameof(options));
        var settings = new RunSettings
        {
            Threads = options.Threads ?? Environment.ProcessorCount,
            Policies = new(options.Policies),
        };
        IRunStore store = options.DataFolder is { } folder ? OpenStore(folder) : new MemoryRunStore();
        settings = store is MemoryRunStore ? settings with { CheckpointInterval = null } : settings;
        return options.Direct ? new DirectEngine(store, settings) : StartSilo(store, settings);
    }

    // Neither is inlined, so that Orleans and SQLite are loaded only when they are used.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ClusterEngine StartSilo(IRunStore store, RunSettings settings) => EmbeddedSilo.Start(store, settings);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static SqliteRunStore OpenStore(string folder) => new SqliteRunStore(folder);
}
