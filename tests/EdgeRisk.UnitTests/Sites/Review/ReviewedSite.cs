using EdgeRisk.Files.Sites;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Sites.Review;

/// <summary>A site without warnings, to which a test adds one thing. A § in the text marks where its warning must point.</summary>
internal static class ReviewedSite
{
    public static string With(
        string signals = "", string rules = "", string barriers = "", string conditions = "",
        string cause = "", string bowTies = "", string more = "") => $$$"""
        edgerisk: 1
        {{{GeneratedSite.Matrix}}}
        devices:
          plc: {modbus-tcp: "plc.example:502"}
          same-plc: {modbus-tcp: PLC.example, poll: 1s}
          other-unit: {modbus-tcp: "plc.example:502", unit-id: 2}
          adc: {ads1115: /dev/i2c-1}
        signals:
          bypass: {device: plc, coil: 0}
          PT: {device: plc, holding-register: 0, scale: 0.001, loop: {from: 0, to: 16}, unit: bar}
          TT: {device: plc, holding-register: 1, scale: 0.1, unit: degC}
          FT: {device: plc, holding-register: 2, type: float32}
          mode: {device: plc, holding-register: 4, type: int16}
          {{{signals}}}
        barriers:
          trip: {lc: 2, rules: [{{{rules}}}]}
          {{{barriers}}}
        conditions:
          {{{conditions}}}
        bowties:
          tank:
            causes: {any: [{frequency: 1.0e-4, barriers: [trip]}, {{{cause}}}]}
            consequences: {scenario: fire, class: C4}
          {{{bowTies}}}
        {{{more}}}
        """;

    /// <param name="message">Part of the only warning; null when there must be none.</param>
    public static void AssertWarning(string? message, string marked, string file = "site.yaml")
    {
        var warnings = SiteFile.Parse(marked.Replace("§", ""), file).Warnings;
        if (message is null)
        {
            Assert.Empty(warnings);
            return;
        }

        var before = marked[..marked.IndexOf('§')];
        var warning = Assert.Single(warnings);
        Assert.StartsWith($"{file}:{before.Count('\n') + 1}:{before.Length - before.LastIndexOf('\n')}: warning: ", warning);
        Assert.Contains(message, warning);
    }
}
