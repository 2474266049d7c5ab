using System.Globalization;
using System.IO.Compression;
using System.Security;

namespace BilevelActors.Formats.Tests.Tables;

/// <summary>Writes the smallest valid .xlsx around given cells. A cell that parses as a number is stored as one.</summary>
internal static class Workbooks
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";

    public static byte[] Of(params (string Name, string[][] Rows)[] sheets) =>
        OfXml([.. sheets.Select(sheet => (sheet.Name, string.Concat(sheet.Rows.Select(Row))))]);

    public static byte[] OfXml(params (string Name, string Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string path, string xml)
            {
                using var writer = new StreamWriter(archive.CreateEntry(path).Open());
                writer.Write(xml);
            }

            var listed = sheets.Select((sheet, at) => $"<sheet name='{sheet.Name}' sheetId='{at + 1}' r:id='s{at}'/>");
            var links =
                sheets.Select((_, at) => $"<Relationship Id='s{at}' Type='{Relations}/worksheet' Target='worksheets/{at}.xml'/>");
            var book = $"<Relationship Id='b' Type='{Relations}/officeDocument' Target='xl/workbook.xml'/>";
            Add("_rels/.rels", $"<Relationships xmlns='{Package}'>{book}</Relationships>");
            Add(
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{string.Concat(listed)}</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='{Package}'>{string.Concat(links)}</Relationships>");
            foreach (var (at, sheet) in sheets.Index())
            {
                Add($"xl/worksheets/{at}.xml", $"<worksheet xmlns='{Main}'><sheetData>{sheet.Rows}</sheetData></worksheet>");
            }
        }

        return bytes.ToArray();
    }

    private static string Row(string[] cells, int row) => $"<row r='{row + 1}'>" + string.Concat(cells.Select((cell, column) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
            ? $"<c r='{(char)('A' + column)}{row + 1}'><v>{cell}</v></c>"
            : $"<c r='{(char)('A' + column)}{row + 1}' t='inlineStr'><is><t>{SecurityElement.Escape(cell)}</t></is></c>"))
        + "</row>";
}
