using System.IO.Compression;
using System.Text;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;
using ExcelDataReader;

namespace BilevelActors.Formats.Tables;

/// <summary>Reads a table from the named sheet of a workbook, or from the one sheet that has the wanted columns.</summary>
internal static class Workbook
{
    public static Table Read(string file, byte[] bytes, TableShape shape, TableSettings settings)
    {
        try
        {
            CheckSize(file, bytes);

            // The library asks for code page 1252 before it reads anything.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var chosen = ChooseSheet(file, reader, shape, settings.Sheet);
            reader.Reset();
            for (var sheet = 0; sheet < chosen; sheet++)
            {
                reader.NextResult();
            }

            var rows = new SheetRows(file, reader);
            var header = Header.Find(rows, shape) ?? throw Header.NoRows(rows.Name, shape);
            return new(
                rows.Name, rows, header, shape, new(settings.DecimalMark, pointIsUsual: false), shifts: null, warning: null);
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // A damaged workbook surfaces from the library as almost any kind of exception.
            throw new InputException(
                $"The file cannot be read as an Excel workbook: {error.Message}",
                "Save it again as .xlsx with no password, or as CSV.",
                new(file));
        }
    }

    // ZipArchive never unpacks an entry past its declared length, so the declared lengths can be trusted.
    private static void CheckSize(string file, byte[] bytes)
    {
        if (bytes.Length > FileLimits.MaxFileBytes)
        {
            throw FileLimits.TooLarge(file);
        }

        if (bytes[0] == 'P')
        {
            using var archive = new ZipArchive(new MemoryStream(bytes));
            if (archive.Entries.Sum(entry => (double)entry.Length) > FileLimits.MaxUnpackedBytes)
            {
                throw FileLimits.UnpacksTooLarge(file);
            }
        }
    }

    private static int ChooseSheet(string file, IExcelDataReader reader, TableShape shape, string? wanted)
    {
        var sheets = new List<(int Index, string Name, int Found)>();
        do
        {
            var searches = wanted is null && reader.ResultsCount > 1 && reader.VisibleState == "visible";
            sheets.Add((sheets.Count, reader.Name, searches ? Header.Find(new SheetRows(file, reader), shape)?.Found ?? 0 : 0));
        }
        while (reader.NextResult());

        var most = sheets.Max(sheet => sheet.Found);
        var candidates = wanted is null
            ? sheets.FindAll(sheet => sheet.Found == most)
            : sheets.FindAll(sheet => Names.Fold(sheet.Name) == Names.Fold(wanted));
        var namesake = wanted ?? shape.Name ?? "";
        if (candidates.FindAll(sheet => sheet.Name.Equals(namesake, StringComparison.OrdinalIgnoreCase)) is [var named])
        {
            return named.Index;
        }

        if (candidates.Count == 1 || (wanted is null && most < shape.Columns.Count))
        {
            return candidates[0].Index;
        }

        var listed = string.Join(", ", (wanted is null ? candidates : sheets).Select(sheet => Names.Quote(sheet.Name)));
        throw new InputException(
            wanted is null
                ? $"Several sheets have these columns: {listed}."
                : $"The workbook has no sheet '{wanted}'. It has {listed}.",
            "Name one: --sheet NAME, or sheet \"NAME\" after the file name in the table statement.",
            new(file));
    }
}
