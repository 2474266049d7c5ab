using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Html;

/// <summary>
/// A table as HTML. A long one shows its first page and carries all rows as data, for the script to search and page.
/// </summary>
internal static class TableHtml
{
    public const int LongestWhole = 60;
    public const int PageRows = 15;

    public static void Write(Markup html, Table table)
    {
        var rows = Texts(table);
        var isPaged = rows.Length > LongestWhole;
        html.Add($"<div class=\"table\"><h3>{table.Title}</h3>");
        html.Add($"<div class=\"scroll\" role=\"region\" tabindex=\"0\" aria-label=\"{table.Title}\"><table><thead><tr>");
        foreach (var column in table.Columns)
        {
            html.Add($"<th scope=\"col\" class=\"{ClassOf(column)}\">{column.Name}</th>");
        }

        html.Add($"</tr></thead><tbody>");
        foreach (var row in isPaged ? rows[..PageRows] : rows)
        {
            html.Add($"<tr>");
            foreach (var (column, cell) in table.Columns.Zip(row))
            {
                html.Add($"<td class=\"{ClassOf(column)}\">{cell}</td>");
            }

            html.Add($"</tr>");
        }

        html.Add($"</tbody></table></div>");
        if (isPaged)
        {
            html.Add($"<p class=\"note\" role=\"status\">Rows 1 to {PageRows} of {Numbers.Of(rows.Length)}</p>");
            html.Add($"<script type=\"application/json\">{rows}</script>");
        }

        html.Add($"</div>");
    }

    private static string ClassOf(Column column) => column.Kind == ColumnKind.Text ? "text" : "number";

    private static string[][] Texts(Table table)
    {
        var rows = table.Rows.ToArray();
        var decimals =
            table.Columns.Select((_, column) => Decimals([.. rows.Select(row => row[column].Number).OfType<double>()])).ToList();
        string Text(Datum cell, int column) => (cell.Number, table.Columns[column].Kind) switch
        {
            (null, _) => cell.Text ?? "",
            ({ } share, ColumnKind.Share) => Numbers.Percent(share),
            ( >= Numbers.Noise and var rise, ColumnKind.Change) => "+" + Numbers.Aligned(rise, decimals[column]),
            ({ } number, _) => Numbers.Aligned(number, decimals[column]),
        };

        return Array.ConvertAll(rows, row => row.Select(Text).ToArray());
    }

    /// <summary>As many as the largest value is shown with, less those that are zero in every row.</summary>
    private static int Decimals(double[] column)
    {
        var most = Numbers.DecimalsFor(column.Select(Math.Abs).DefaultIfEmpty().Max());
        return Enumerable.Range(0, most).FirstOrDefault(
            decimals => Array.TrueForAll(column, value => Math.Abs(value - Math.Round(value, decimals)) < Numbers.Noise), most);
    }
}
