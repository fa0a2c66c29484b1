using System.Xml.Linq;
using EdgeRisk.Files.Sites;
using EdgeRisk.Service.Drawing;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Page;

public sealed class DrawingTests
{
    [Theory]
    [InlineData("demo")]
    [InlineData("ethylene-oxide")]
    [InlineData("generic-tree")]
    [InlineData("tutorial")]
    public void A_bow_tie_draws_every_scenario_with_no_box_over_another_or_off_the_sheet(string site)
    {
        var picture = new PlantPicture(SiteFile.Compile(Checkout.File($"config/{site}.yaml")));
        Assert.All(picture.Program.BowTies, bowTie =>
        {
            var svg = XElement.Parse(BowTieDrawing.Draw(picture, bowTie).ToString());
            var boxes = svg.Descendants(svg.Name.Namespace + "rect").Select(Box).ToList();
            var drawn = svg.Descendants().Attributes("data-scenario").Select(id => id.Value);

            Assert.Equal(bowTie.Scenarios.Select(scenario => scenario.Id).Order(), drawn.Distinct().Order());
            Assert.All(boxes, box => Assert.Single(boxes, box.IntersectsWith));
            Assert.All(boxes, box => Assert.True(Box(svg).Contains(box)));
        });
    }

    [Fact]
    public void No_caption_on_the_demo_plot_plan_covers_another()
    {
        var svg = XElement.Parse(new PlotPlanDrawing(new PlantPicture(SiteFile.Compile(Checkout.File("config/demo.yaml")))).Draw().ToString());
        var captions = svg.Elements().Where(element => (string?)element.Attribute("class") == "middle halo soft").Select(text =>
        {
            var width = 12 * (float)Typeface.Regular.WidthOf(text.Value);
            return new System.Drawing.RectangleF((float)text.Attribute("x")! - (width / 2), (float)text.Attribute("y")!, width, 11);
        }).ToList();

        Assert.Equal(9, captions.Count);
        Assert.All(captions, caption => Assert.Single(captions, caption.IntersectsWith));
    }

    [Fact]
    public void Any_text_gives_well_formed_markup_with_no_element_of_its_own()
    {
        var random = new Random(7);
        string[] pieces = ["<script>", "\"", "'", "&", "]]>", "\0", "\u001b", "\uffff", "\ud83d", "🔥", "é", "貯", " ", "-", "word"];
        for (var round = 0; round < 500; round++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(30)));

            var group = XElement.Parse(Svg.Group("", text).With("id", text).Add(Svg.Paragraph("", 0, 0, text, 60, 3)).ToString());

            Assert.InRange(group.Elements("text").Count(), 1, 3);
            Assert.Equal(group.Elements("text").Count() + 1, group.Descendants().Count());
        }
    }

    [Theory]
    [InlineData("Fire walls", "Fire walls")]
    [InlineData("Filling procedure and training", "Filling procedure and", "training")]
    [InlineData("foamed-pool-toxic-cloud", "foamed-pool-toxic-", "cloud")]
    [InlineData("000000000000000000000000000000000000000", "00000000000000000", "0000000000000000…")]
    [InlineData("貯貯貯貯貯貯貯貯貯貯", "貯貯貯貯貯貯貯貯貯", "貯")]
    [InlineData("🔥🔥🔥🔥🔥🔥🔥🔥", "🔥🔥🔥🔥🔥🔥🔥", "🔥")]
    public void Text_breaks_at_spaces_and_hyphens_and_says_when_it_is_cut(string text, params string[] lines) =>
        Assert.Equal(lines, Lettering.Wrap(text, Typeface.Regular, 10, 2));

    [Theory]
    [InlineData("middle", 1)]
    [InlineData("middle strong", 2)]
    public void Bold_text_is_wrapped_by_its_own_widths(string classes, int lines) =>
        Assert.Equal(lines, Svg.Paragraph(classes, 0, 0, "Filling procedure", width: 95, mostLines: 2).Count());

    private static System.Drawing.RectangleF Box(XElement element) =>
        new((float?)element.Attribute("x") ?? 0, (float?)element.Attribute("y") ?? 0, (float)element.Attribute("width")!, (float)element.Attribute("height")!);
}
