namespace EdgeRisk.Tests.Support;

/// <summary>A site with one of everything, for tests about one thing. Scenario <c>t/fire</c> is red exactly when barrier <c>b</c> has no credit.</summary>
internal static class SmallSite
{
    /// <summary>Each argument is more keys for the thing that it is named after.</summary>
    public static string With(string barrier = "", string condition = "", string cause = "", string signal = "", string site = "") => $$"""
        edgerisk: 1
        {{GeneratedSite.Matrix}}
        devices:
          plc: {modbus-tcp: "127.0.0.1:5020", poll: 100ms, timeout: 500ms, stale: 2s}
          rtu: {modbus-tcp: "127.0.0.1:5021", poll: 100ms, timeout: 500ms, stale: 2s}
        signals:
          x: {device: plc, holding-register: 0, type: uint16, {{signal}} }
          y: {device: plc, holding-register: 1, type: uint16}
          z: {device: rtu, coil: 0}
        barriers:
          b: {lc: 2, {{barrier}} }
        conditions:
          c: {probability: 0.5, {{condition}} }
        bowties:
          t:
            causes: {frequency: 3.0e-5, barriers: [b], {{cause}} }
            consequences:
              chance: c
              then: {scenario: fire, class: C4}
        {{site}}
        """;

    /// <summary>The same without devices, for a real service that is to poll nothing.</summary>
    public static string Unwired(string barrier = "", string site = "")
    {
        var text = With(barrier, site: site);
        return text[..text.IndexOf("devices:", StringComparison.Ordinal)] + text[text.IndexOf("barriers:", StringComparison.Ordinal)..];
    }
}
