using System.Diagnostics;
using BilevelActors.Reports.Charts;
using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Html;

/// <summary>The HTML of each kind of block.</summary>
internal static class BlockHtml
{
    private const double WideChart = 740;
    private const double NarrowChart = 360;

    public static void Write(Markup html, ImmutableArray<Block> blocks)
    {
        for (var next = 0; next < blocks.Length;)
        {
            var charts = blocks.Skip(next).TakeWhile(block => block is Chart).Cast<Chart>().ToList();
            if (charts.Count > 0)
            {
                WriteCharts(html, charts);
            }
            else
            {
                Write(html, blocks[next]);
            }

            html.Add($"\n");
            next += Math.Max(1, charts.Count);
        }
    }

    private static void Write(Markup html, Block block)
    {
        switch (block)
        {
            case Paragraph paragraph:
                html.Add($"<p>{paragraph.Text}</p>");
                break;
            case Warning warning:
                html.Add($"<p class=\"warning\">{warning.Text}</p>");
                break;
            case Bullets bullets:
                html.Add($"<ul>");
                bullets.Items.ToList().ForEach(item => html.Add($"<li>{item}</li>"));
                html.Add($"</ul>");
                break;
            case Facts facts:
                html.Add($"<dl class=\"facts\">");
                facts.Items.ToList().ForEach(fact => html.Add($"<dt>{fact.Name}</dt><dd>{fact.Value}</dd>"));
                html.Add($"</dl>");
                break;
            case KeyFigures figures:
                html.Add($"<dl class=\"figures\">");
                figures.Items.ToList().ForEach(figure => WriteFigure(html, figure));
                html.Add($"</dl>");
                break;
            case Listing listing:
                html.Add($"<h3>{listing.File}</h3><pre>\n{listing.Text}</pre>");
                break;
            case Table table:
                TableHtml.Write(html, table);
                break;
            default:
                throw new UnreachableException($"A {block.GetType().Name} has no HTML.");
        }
    }

    private static void WriteFigure(Markup html, KeyFigure figure)
    {
        html.Add($"<div><dt>{figure.Name}</dt><dd class=\"value\">{figure.Value}</dd>");
        if (figure.Note is not null)
        {
            html.Add($"<dd>{figure.Note}</dd>");
        }

        if (figure.Satisfaction is { } level)
        {
            html.Add($"<dd class=\"level\"><progress value=\"{level}\" aria-hidden=\"true\"></progress>");
            html.Add($"{Numbers.Percent(level)} satisfied{(figure.IsEstimated ? " (estimated)" : "")}</dd>");
        }

        html.Add($"</div>");
    }

    /// <summary>
    /// A chart that fills a row is drawn at two widths, because scaling one down to a phone would shrink its text.
    /// </summary>
    private static void WriteCharts(Markup html, List<Chart> charts)
    {
        html.Add($"<div class=\"charts\">");
        foreach (var chart in charts)
        {
            var fillsRow = charts.Count == 1 || chart is BarChart { Bars: [{ High: not null }, ..] };
            html.Add($"<figure class=\"{(fillsRow ? "whole" : "half")}\"><figcaption>{chart.Title}</figcaption>");
            if (fillsRow)
            {
                ChartSvg.Write(html, chart, WideChart, "wide");
            }

            ChartSvg.Write(html, chart, NarrowChart, "narrow");
            if (chart.Note is not null)
            {
                html.Add($"<p class=\"note\">{chart.Note}</p>");
            }

            html.Add($"</figure>");
        }

        html.Add($"</div>");
    }
}
