using BilevelActors.Grains.Storage;

namespace BilevelActors.Server.Storage;

/// <summary>
/// Claims on runs as locked files. The operating system frees them when their process dies, however it dies, so a killed
/// command's run can be resumed at once and a live command's run never.
/// </summary>
internal sealed class RunLocks(string folder) : IDisposable
{
    private readonly Lock gate = new();
    private readonly HashSet<FileStream> held = [];

    public IDisposable? TryClaim(string id)
    {
        SqliteDatabase.CreatePrivateFolder(folder);
        FileStream file;
        try
        {
            file = new(PathOf(id), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException) when (File.Exists(PathOf(id)))
        {
            return null;
        }

        lock (gate)
        {
            held.Add(file);
        }

        return new Claim(() =>
        {
            lock (gate)
            {
                held.Remove(file);
                file.Dispose();
            }
        });
    }

    /// <summary>
    /// Removes the file of a run that needs no claim for now. At worst two commands then both get one and do the same work; the
    /// store's versions still let only one of them write it.
    /// </summary>
    public void Forget(string id)
    {
        try
        {
            File.Delete(PathOf(id));
        }
        catch (IOException)
        {
            // Windows keeps a file that is open. An empty one that stays behind does no harm.
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            foreach (var file in held)
            {
                file.Dispose();
            }
        }
    }

    private string PathOf(string id) => Path.Combine(folder, id);
}
