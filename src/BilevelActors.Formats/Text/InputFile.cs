using BilevelActors.Modeling;

namespace BilevelActors.Formats.Text;

/// <summary>Reads a user's file from disk, within the size limit and with errors that say what to do.</summary>
internal static class InputFile
{
    /// <param name="path">The path as the user gave it.</param>
    /// <param name="namedAt">Where another file names this one; a failure to open it is reported there.</param>
    public static byte[] ReadBytes(string path, SourceLocation? namedAt = null)
    {
        try
        {
            // A spreadsheet program keeps its file open for writing while it is on screen.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return ReadBytes(path, stream);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"There is no file '{path}'.", RemedyForMissing(path), namedAt);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Directory.Exists(path)
                ? new InputException($"'{path}' is a folder.", "Name a file inside it.", namedAt)
                : new InputException($"The file '{path}' cannot be read: {error.Message}", "Check its permissions.", namedAt);
        }
    }

    /// <summary>Reads to the end of a stream, which may be a pipe that does not know its length.</summary>
    public static byte[] ReadBytes(string name, Stream stream)
    {
        var length = stream.CanSeek ? stream.Length : 0;
        if (length > FileLimits.MaxFileBytes)
        {
            throw FileLimits.TooLarge(name);
        }

        using var bytes = new MemoryStream((int)length);
        var buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            if (bytes.Length + count > FileLimits.MaxFileBytes)
            {
                throw FileLimits.TooLarge(name);
            }

            bytes.Write(buffer, 0, count);
        }

        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }

    private static string RemedyForMissing(string path)
    {
        var folder = Path.GetDirectoryName(path) is { Length: > 0 } given ? given : ".";
        var stem = Path.GetFileNameWithoutExtension(path);
        var alike = !Directory.Exists(folder) ? null : Directory.EnumerateFiles(folder, "*", new EnumerationOptions())
            .Select(Path.GetFileName)
            .Where(name => stem.Equals(Path.GetFileNameWithoutExtension(name), StringComparison.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal)
            .FirstOrDefault();
        return alike is null ? "Check the name and the folder." : $"Check the name: that folder has '{alike}'.";
    }
}
