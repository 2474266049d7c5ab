using BilevelActors.Modeling;

namespace BilevelActors.Client.Messages;

/// <summary>
/// What grains send each other: a <see cref="Messages.Document"/>, or the failure that came instead. Within a silo it is passed
/// by reference, and it is encoded only when it crosses to another process. Domain types thus know nothing of Orleans.
/// </summary>
[GenerateSerializer]
[Immutable]
[Alias("parcel")]
internal sealed class Parcel
{
    /// <summary>Room for the tables or the plan of a million followers.</summary>
    public const int LargestMessage = 1 << 30;

    [NonSerialized]
    private Document? document;

    /// <summary>The contents.</summary>
    /// <exception cref="InputException">The sender met bad input.</exception>
    /// <exception cref="EngineException">The sender refused or failed.</exception>
    public Document Document => IsFailure ? throw document!.Read<RunFailure>().ToException() : document!;

    [Id(0)]
    internal byte[] Bytes
    {
        get => document!.ToBytes();
        set => document = Document.FromBytes(value);
    }

    [Id(1)]
    internal bool IsFailure { get; set; }

    public static Parcel Holding(Document document) => new() { document = document };

    public static Parcel Of<T>(T value)
        where T : class => Holding(Document.Of(value));

    public static Parcel Failed(Exception exception) =>
        new() { document = Document.Of(RunFailure.Of(exception)), IsFailure = true };

    /// <summary>Packs the outcome of a grain's work. Orleans alone would lose the location and kind of an error.</summary>
    public static async Task<Parcel> FromAsync<T>(Task<T> work)
        where T : class => (await FromAnyAsync<T>(work!))!;

    /// <summary>Likewise for work that may have no outcome yet.</summary>
    public static async Task<Parcel?> FromAnyAsync<T>(Task<T?> work)
        where T : class
    {
        try
        {
            return await work switch
            {
                null => null,
                Document packed => Holding(packed),
                var value => Of(value),
            };
        }
        catch (Exception exception) when (exception is InputException or EngineException)
        {
            return Failed(exception);
        }
    }

    public T Open<T>()
        where T : class => Document.Read<T>();
}
