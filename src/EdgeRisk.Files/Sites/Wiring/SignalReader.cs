using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Files.Sites.Wiring;

/// <summary>Reads the keys of a signal that turn its raw number into a value.</summary>
internal static class SignalReader
{
    private const double HighestMilliamps = 100;

    /// <param name="point">Null after a reported mistake.</param>
    public static Signal Read(string id, string device, Point? point, Fields fields)
    {
        var signal = new Signal(id, fields["name"]?.Text(), device, fields["unit"]?.Text(), point ?? new ModbusPoint(ModbusTable.HoldingRegister, 0));
        signal = signal with { Invalid = InvalidReader.Read(fields, point) };
        if (point is null)
        {
            fields.Allow("invert");
        }
        else if (signal.IsBit)
        {
            Refuse(fields, "a signal that is on or off", "scale", "offset", "loop");
            return signal with { Invert = fields["invert"]?.Flag() ?? false };
        }
        else
        {
            Refuse(fields, "a number", "invert");
        }

        var scale = fields["scale"]?.Number() ?? 1;
        if (scale == 0)
        {
            fields["scale"]!.Error("scale must not be 0, which would hide every change");
        }

        return signal with { Scale = scale, Offset = fields["offset"]?.Number() ?? 0, Loop = fields["loop"] is { } loop ? Loop(loop) : null };
    }

    /// <summary>Reports keys that exist, but not for this kind of signal.</summary>
    public static void Refuse(Fields fields, string kind, params string[] keys)
    {
        foreach (var key in keys)
        {
            fields[key]?.Error($"'{key}' does not apply to {kind}; remove it");
        }
    }

    private static CurrentLoop Loop(Node node)
    {
        using var fields = node.Fields();
        var from = fields.Required("from")?.Number();
        var to = fields.Required("to")?.Number();
        if (from is not null && from == to)
        {
            fields["to"]!.Error("'to' must differ from 'from'; they are the values at 20 mA and at 4 mA");
        }

        List<CurrentBand> bands = [];
        foreach (var item in fields["bands"]?.List() ?? [])
        {
            if (Band(item) is not { } band)
            {
                continue;
            }

            if (bands.Find(other => band.From < other.To && other.From < band.To) is { } earlier)
            {
                item.Error($"this band overlaps the one from {earlier.From} to {earlier.To} mA; a current can have one meaning only");
            }

            bands.Add(band);
        }

        return new CurrentLoop(from ?? 0, to ?? 1, bands);
    }

    private static CurrentBand? Band(Node node)
    {
        using var fields = node.Fields();
        var from = fields.Required("from")?.Number(0, HighestMilliamps);
        var to = fields.Required("to")?.Number(0, HighestMilliamps);
        var means = fields.Required("means")?.Choice<BandMeaning>();
        if (from is null || to is null || means is null)
        {
            return null;
        }

        var band = new CurrentBand(from.Value, to.Value, means.Value);
        var mistake = band switch
        {
            _ when band.To <= band.From => "a band's 'to' must be above its 'from'; leave room for noise, as in {from: 1.8, to: 2.2}",
            { Means: BandMeaning.OverRange, From: < CurrentLoop.FullScale } => "an over-range band must start at 20 mA or above",
            { Means: BandMeaning.Reading, From: < 1 } => "a reading band must start at 1 mA or above, or a cut wire would read as good",
            { Means: BandMeaning.Fault or BandMeaning.Inhibit, From: < CurrentLoop.FullScale, To: > CurrentLoop.ZeroScale } =>
                "this band would hide readings between 4 and 20 mA; its 'from' and 'to' are currents in mA, outside that range",
            _ => null,
        };
        if (mistake is not null)
        {
            node.Error(mistake);
            return null;
        }

        return band;
    }
}
