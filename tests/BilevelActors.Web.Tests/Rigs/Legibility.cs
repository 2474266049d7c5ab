namespace BilevelActors.Web.Tests.Rigs;

/// <summary>Checks that a view shows all of every number and label, on a desktop and on a phone.</summary>
internal static class Legibility
{
    private static readonly int[] Widths = [1280, 390];

    /// <summary>Lists the text that is cut off, broken inside a number, shortened, or drawn over other text in a chart.</summary>
    private const string Faults = """
        async () => {
          const folded = [...document.querySelectorAll("details:not([open])")];
          folded.forEach((section) => (section.open = true));
          for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);

          const faults = [];
          const shown = (selector) => [...document.querySelectorAll(selector)].filter((each) => each.checkVisibility());
          const width = document.documentElement.clientWidth;
          if (document.documentElement.scrollWidth > width) faults.push("The page is wider than the window.");

          for (const region of shown(".scroll")) {
            if (region.scrollWidth > region.clientWidth + 1) faults.push(`Table cut off: ${region.ariaLabel}`);
          }
          for (const input of shown("input:not([readonly], [type=file], [type=radio], [type=password])")) {
            if (input.scrollWidth > input.clientWidth + 1) faults.push(`Field cut off: ${input.value}`);
          }

          for (const select of shown("select")) {
            const pen = Object.assign(new OffscreenCanvas(1, 1).getContext("2d"), { font: getComputedStyle(select).font });
            const choice = select.selectedOptions[0].text;
            const isWhole = pen.measureText(choice).width <= select.clientWidth - 40 || select.nextSibling.textContent === choice;
            if (!isWhole) faults.push(`Choice cut off: ${choice}`);
          }

          const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
          for (let text; (text = texts.nextNode()); ) {
            if (text.parentElement.closest("pre, svg, script, option, .facts") || !text.parentElement.checkVisibility()) continue;
            for (const number of text.data.matchAll(/\d[\d,.]*\d/g)) {
              const range = new Range();
              range.setStart(text, number.index);
              range.setEnd(text, number.index + number[0].length);
              const [first, ...rest] = range.getClientRects();
              if (rest.some((box) => box.top !== first.top)) faults.push(`Number broken: ${number[0]}`);
            }
          }

          for (const chart of shown("figure > svg")) {
            const title = chart.parentElement.firstChild.textContent;
            const frame = chart.getBoundingClientRect();
            const labels = [...chart.querySelectorAll("text")].filter((label) => label.textContent.trim() !== "");
            const boxes = labels.map((label) => label.getBoundingClientRect());
            labels.forEach((label, at) => {
              const [words, box] = [label.textContent, boxes[at]];
              const beyond =
                Math.max(frame.left - box.left, box.right - frame.right, frame.top - box.top, box.bottom - frame.bottom);
              const covers = (other) =>
                Math.min(box.right, other.right) - Math.max(box.left, other.left) > 3 &&
                Math.min(box.bottom, other.bottom) - Math.max(box.top, other.top) > 5;
              if (beyond > 3 || words.includes("…")) faults.push(`Label cut short: ${words} in ${title}`);
              if (boxes.slice(at + 1).some(covers)) faults.push(`Label covered: ${words} in ${title}`);
            });
          }

          folded.forEach((section) => (section.open = false));
          return faults;
        }
        """;

    /// <summary>Also saves a picture at each width under this name, if BILEVEL_SCREENSHOTS names a folder.</summary>
    public static async Task IsLegibleAsync(this Visitor visitor, string view)
    {
        var (page, usual) = (visitor.Page, visitor.Page.ViewportSize!);
        List<string> faults = [];
        foreach (var width in Widths.Union([usual.Width]))
        {
            await page.SetViewportSizeAsync(width, usual.Height);
            faults.AddRange((await visitor.FaultsAsync()).Select(fault => $"{view} at {width} px: {fault}"));
            if (Environment.GetEnvironmentVariable("BILEVEL_SCREENSHOTS") is { Length: > 0 } folder)
            {
                await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{view}-{width}.png"), FullPage = true });
            }
        }

        await page.SetViewportSizeAsync(usual.Width, usual.Height);
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    public static Task<string[]> FaultsAsync(this Visitor visitor) => visitor.Page.EvaluateAsync<string[]>(Faults);
}
