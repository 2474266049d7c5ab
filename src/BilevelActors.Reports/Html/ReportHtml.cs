using BilevelActors.Reports.Documents;

namespace BilevelActors.Reports.Html;

/// <summary>A report as HTML: a file that needs nothing else, or a part for the web page.</summary>
internal static class ReportHtml
{
    /// <summary>Lets a report file use its own styles and script, and load nothing.</summary>
    public static string Policy { get; } =
        $"default-src 'none'; style-src {Asset.Styles.Hash}; script-src {Asset.Tables.Hash}; base-uri 'none'; form-action 'none'";

    public static string File(Report report)
    {
        var html = new Markup();
        html.Add($"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <title>{report.Title}</title>
            <style>
            """);
        html.Add(Asset.Styles);
        html.Add($"</style>\n<main class=\"sheet\">\n<h1>{report.Title}</h1>\n");
        Write(html, report, foldsAppendices: false);
        html.Add(
            $"<footer>Made with BilevelActors {typeof(Report).Assembly.GetName().Version?.ToString(3)}.</footer>\n</main>\n");
        html.Add($"<script type=\"module\">");
        html.Add(Asset.Tables);
        html.Add($"</script>\n</html>\n");
        return html.ToString();
    }

    public static string Part(Report report)
    {
        var html = new Markup();
        Write(html, report, foldsAppendices: true);
        return html.ToString();
    }

    public static string Part(params ImmutableArray<Block> blocks)
    {
        var html = new Markup();
        BlockHtml.Write(html, blocks);
        return html.ToString();
    }

    private static void Write(Markup html, Report report, bool foldsAppendices)
    {
        var tone = report.Verdict.Tone.ToString().ToLowerInvariant();
        html.Add($"<section class=\"card opening\">\n");
        html.Add($"<p class=\"verdict {tone}\">{report.Verdict.Text}</p>\n<h2>{report.Headline}</h2>\n");
        BlockHtml.Write(html, report.Opening);
        html.Add($"</section>\n");
        foreach (var section in report.Sections.Where(section => !section.Blocks.IsEmpty))
        {
            if (section.IsAppendix && foldsAppendices)
            {
                html.Add($"<details class=\"card\">\n<summary><h2>{section.Heading}</h2></summary>\n");
                BlockHtml.Write(html, section.Blocks);
                html.Add($"</details>\n");
            }
            else
            {
                html.Add($"<section class=\"card\">\n<h2>{section.Heading}</h2>\n");
                BlockHtml.Write(html, section.Blocks);
                html.Add($"</section>\n");
            }
        }
    }
}
