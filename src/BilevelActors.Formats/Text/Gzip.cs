using System.Buffers.Binary;
using System.IO.Compression;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Text;

/// <summary>Unpacks gzip, which is known by its first bytes and not by the file's name.</summary>
internal static class Gzip
{
    public static byte[] UnpackIfPacked(string file, byte[] bytes) => bytes is [0x1F, 0x8B, ..] ? Unpack(file, bytes) : bytes;

    private static byte[] Unpack(string file, byte[] packed)
    {
        try
        {
            var bytes = new byte[MeasureUnpacked(file, packed)];
            using var stream = Open(packed);
            stream.ReadExactly(bytes);
            return EndsWithTrailer(packed, bytes.Length) ? bytes : throw new InvalidDataException();
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new InputException("The gzip file is damaged or cut short.", "Copy or pack it again.", new(file));
        }
    }

    // Measuring first keeps the refusal of a bomb free of memory.
    private static int MeasureUnpacked(string file, byte[] packed)
    {
        using var stream = Open(packed);
        var buffer = new byte[1 << 16];
        var total = 0;
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            total += count;
            if (total > FileLimits.MaxUnpackedBytes)
            {
                throw FileLimits.UnpacksTooLarge(file);
            }
        }

        return total;
    }

    // GZipStream takes a file that is cut short for a shorter file. A whole one ends with the length of its last member.
    private static bool EndsWithTrailer(byte[] packed, int unpackedLength)
    {
        const int SmallestFile = 18;
        if (packed.Length < SmallestFile)
        {
            return false;
        }

        var lastLength = BinaryPrimitives.ReadUInt32LittleEndian(packed.AsSpan(^4));
        ReadOnlySpan<byte> memberStart = [0x1F, 0x8B, 8];
        return lastLength == unpackedLength || (lastLength < unpackedLength && packed.AsSpan(1).IndexOf(memberStart) >= 0);
    }

    private static GZipStream Open(byte[] packed) => new(new MemoryStream(packed), CompressionMode.Decompress);
}
