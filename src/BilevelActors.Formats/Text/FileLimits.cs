using BilevelActors.Modeling;

namespace BilevelActors.Formats.Text;

/// <summary>How large an input may be. The tables of 200,000 plants take about 100 MiB and 800,000 rows.</summary>
internal static class FileLimits
{
    public const int MaxFileBytes = 256 << 20;

    /// <summary>The most that a gzip file or a workbook may hold once unpacked.</summary>
    public const int MaxUnpackedBytes = 512 << 20;

    public const int MaxTableRows = 5_000_000;

    /// <summary>As many as a spreadsheet has.</summary>
    public const int MaxTableColumns = 16_384;

    /// <summary>Rows times columns of a sheet's used range, empty cells included.</summary>
    public const long MaxSheetCells = 50_000_000;

    public static InputException TooLarge(string file) => new(
        $"The file is larger than the limit of {MaxFileBytes >> 20} MiB.",
        "Check that it is the right file, and remove what the model does not use.",
        new(file));

    public static InputException UnpacksTooLarge(string file) => new(
        $"The file unpacks to more than the limit of {MaxUnpackedBytes >> 20} MiB.",
        "Check that it is the right file, and remove what the model does not use.",
        new(file));
}
