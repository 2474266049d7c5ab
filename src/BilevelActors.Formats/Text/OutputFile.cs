using System.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Text;

/// <summary>Writes a file that a user named, so that a failure is an input error and leaves the old content alone.</summary>
internal static class OutputFile
{
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(), bufferSize: 1 << 16, leaveOpen: true);
        write(writer);
    });

    public static void Write(string path, Action<Stream> write)
    {
        try
        {
            var target = new FileInfo(path);
            target.Directory?.Create();

            // Renaming over a link, a pipe or a device would replace it. The last two have no length.
            if (target.Exists && (target.Length == 0 || target.LinkTarget is not null))
            {
                using var direct = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite);
                write(direct);
            }
            else
            {
                Replace(target, write);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                Directory.Exists(path) ? $"'{path}' is a folder." : $"The file '{path}' cannot be written: {error.Message}",
                "Name a file in a folder that you may write to.");
        }
    }

    private static void Replace(FileInfo target, Action<Stream> write)
    {
        var draft = Path.Combine(target.DirectoryName ?? ".", $".{Path.GetRandomFileName()}");
        try
        {
            using (var stream = File.Create(draft))
            {
                write(stream);
            }

            File.Move(draft, target.FullName, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
