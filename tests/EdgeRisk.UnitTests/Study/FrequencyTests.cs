using EdgeRisk.Files.Problems;
using EdgeRisk.Files.Sites.Method;
using EdgeRisk.Files.Yaml;
using EdgeRisk.Method.Frequencies;
using EdgeRisk.Model.BowTies;

namespace EdgeRisk.UnitTests.Study;

public sealed class FrequencyTests
{
    private readonly ProblemList _problems = new();

    [Theory]
    [InlineData("F2", 1e-2, "ARAMIS class F2")]
    [InlineData("f4", 1e-4, "ARAMIS class F4")]
    [InlineData("leak/TYP03", 9.7e-3, "3.1")]
    [InlineData("leak/TYP01/25mm", 7.4e-4, "25mm leak from TYP01")]
    [InlineData("leak/TYP05/250mm", 3.6e-6, "3.1")]
    [InlineData("{parts: {TYP02: 3}}", 1.839e-2, "any size from 3 x TYP02")]
    [InlineData("{parts: {TYP01: 2, TYP04: 1}, holes: [100mm, 250mm]}", 5.232e-4, "2 x TYP01 + 1 x TYP04")]
    [InlineData("operator/TOP01b", 6.24e-5, "3.2: hose release, acrylonitrile")]
    [InlineData("sabotage/bomb", 1e-6, "3.3")]
    [InlineData("earthquake/tank-4/PL2", 0.001970272, "3.4: collapse")]
    [InlineData("earthquake/vertical-1/PL1", 0.0033158, "3.4: first leak")]
    [InlineData("flood/gasoline-tank-2/buckling", 6.16e-3, "3.5")]
    public void A_name_gives_the_published_figure_and_its_source(string written, double perYear, string source)
    {
        var initiator = Read(written)!;
        Assert.Empty(_problems.InFileOrder);
        Assert.Equal(perYear, initiator.Frequency, perYear * 1e-12);
        Assert.Contains(source, initiator.Source);
    }

    // PEC prints both figures for vessels, so each checks that the other was copied rightly.
    [Theory]
    [InlineData("horizontal-transverse", 0.179904, 0.095502)]
    [InlineData("horizontal-longitudinal", 0.093867, 0.057020)]
    [InlineData("vertical-1", 0.331030, 0.100850)]
    [InlineData("vertical-2", 0.288505, 0.074485)]
    public void A_vessels_frequencies_match_its_printed_yearly_percentages(string vessel, double pl1, double pl2)
    {
        double Percent(string level) => 100 * (1 - Math.Exp(-Read($"earthquake/{vessel}/{level}")!.Frequency));
        Assert.Equal(pl1, Percent("PL1"), 2e-6);
        Assert.Equal(pl2, Percent("PL2"), 2e-6);
    }

    [Fact]
    public void One_shared_earthquake_gives_every_class_its_own_frequency_back() => Assert.All(Earthquakes.Classes, seismic =>
        Assert.Equal(seismic.Pl1PerYear, Earthquakes.PerYear * seismic.Probability(SeismicDamage.PL1, Earthquakes.PerYear), 1e-15));

    [Fact]
    public void A_placeholder_counts_and_is_warned_of()
    {
        Assert.Equal(1e-3, Read("{placeholder: F3}")!.Frequency);
        Assert.True(Assert.Single(_problems.InFileOrder).IsWarning);
    }

    [Theory]
    [InlineData("leak/TYP01/20mm", "did you mean 'leak/TYP01/2mm'?")]
    [InlineData("often", "edgerisk list frequencies")]
    [InlineData("-1", "must be")]
    [InlineData("{parts: {TYP09: 1}}", "unknown typical 'TYP09'")]
    [InlineData("{parts: {TYP01: 1.5}}", "whole number")]
    [InlineData("{parts: {}}", "'parts' is empty")]
    [InlineData("{parts: {TYP01: 1}, holes: []}", "'holes' is empty")]
    [InlineData("{parts: {TYP01: 1}, placeholder: true}", "only key")]
    public void A_frequency_that_cannot_be_read_never_becomes_zero_in_silence(string written, string message)
    {
        Read(written);
        Assert.Equal(1, _problems.ErrorCount);
        Assert.Contains(message, _problems.InFileOrder[0].Message);
    }

    private Initiator? Read(string written) => FrequencyReader.Read(YamlDocument.Parse(written, "site.yaml", _problems));
}
