using BilevelActors.Formats.Text;

namespace BilevelActors.Formats.Tables;

/// <summary>The columns wanted from a table file. Other columns are ignored.</summary>
/// <param name="Keys">The columns that hold names.</param>
/// <param name="Values">The columns that hold numbers.</param>
/// <param name="Name">The table's name in the model, which picks among sheets that all have these columns.</param>
internal sealed record TableShape(IReadOnlyList<string> Keys, IReadOnlyList<string> Values, string? Name = null)
{
    public IReadOnlyList<string> Columns { get; } = [.. Keys, .. Values];
}

/// <summary>The one reader of CSV, TSV and workbooks. A file is known by its bytes, not by its name.</summary>
internal static class TableReader
{
    public static Table Read(string file, byte[] bytes, TableShape shape, TableSettings? settings = null)
    {
        settings ??= new();
        var isWorkbook = bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];
        return isWorkbook
            ? Workbook.Read(file, bytes, shape, settings)
            : DelimitedText.Read(TextDecoder.Decode(file, bytes, settings.Encoding), shape, settings);
    }
}
