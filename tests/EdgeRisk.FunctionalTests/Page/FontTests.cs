using EdgeRisk.Service.Drawing;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Page;

/// <summary>The service lays out text without seeing it. Chromium says how wide it really is.</summary>
public sealed class FontTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Measure = """
        async ({ texts, classes }) => {
          const svg = document.querySelector('.drawing');
          const elements = texts.map(content => {
            const text = svg.appendChild(document.createElementNS(svg.namespaceURI, 'text'));
            text.setAttribute('class', classes);
            text.style.whiteSpace = 'pre';
            text.style.fontSize = '11.5px';
            text.textContent = content;
            return text;
          });
          await Promise.all([...document.fonts].map(font => font.load()));
          const widths = elements.map(text => text.getComputedTextLength() / 11.5);
          elements.forEach(text => text.remove());
          return widths;
        }
        """;

    // With pairs that a font would kern or join.
    private static readonly string[] Lines = ["AVATAR To Ty 11 fi fl ffi", "WIDE MAXIMUM WORKING PRESSURE", "Überfüllung H₂S ≤ 5 °C", "Резервуар Δεξαμενή Bồn chứa"];

    private static readonly string[] Lacking = ["貯槽", "خزان", "מיכל", "🔥", "⚠⟹", "e\u0301i\u0301"];

    [NeedsFact(Chromium.Name)]
    public async Task Text_in_the_page_is_as_wide_as_the_service_takes_it_to_be()
    {
        using var plant = new DemoPlant();
        await using var tab = await chromium.OpenAsync(new Uri(plant.Service.Page, "#/bowties/large-breach"));
        await tab.Page.Locator(".drawing").WaitForAsync();

        await AssertWidthsAsync(tab);
    }

    [NeedsFact(Chromium.Name)]
    public async Task So_is_text_in_a_report_that_stands_alone()
    {
        using var folder = new TempFolder();
        ChildProcess.EdgeRisk("report", Checkout.File("config/demo.yaml"), "-o", folder["report.html"]).Succeeded();
        await using var tab = await chromium.OpenAsync(new Uri(folder["report.html"]));

        await AssertWidthsAsync(tab);
    }

    private static async Task AssertWidthsAsync(Tab tab)
    {
        foreach (var (face, classes) in new[] { (Typeface.Regular, ""), (Typeface.Bold, "strong") })
        {
            string[] known = [.. Lines, .. face.Characters.Select(letter => new string(letter, 10))];
            var widths = await tab.Page.EvaluateAsync<double[]>(Measure, new { texts = known, classes });
            Assert.All(known, (text, i) => Assert.Equal(widths[i], face.WidthOf(text), tolerance: 0.02));

            var fallbacks = await tab.Page.EvaluateAsync<double[]>(Measure, new { texts = Lacking, classes });
            Assert.All(Lacking, (text, i) => Assert.InRange(fallbacks[i], 0, face.WidthOf(text)));
        }

        // A font of the machine with the same widths must not stand in.
        Assert.Equal(["loaded", "loaded"], await tab.Page.EvaluateAsync<string[]>("() => [...document.fonts].map(font => font.status)"));
    }
}
