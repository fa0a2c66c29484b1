namespace EdgeRisk.Field.Modbus.Client;

/// <summary>Whether the bus hands back what is sent, as a two-wire RS-485 adapter that hears itself does.</summary>
internal sealed class EchoWatch
{
    /// <summary>Null while it is not known.</summary>
    public bool? Echoes { get; set; }

    /// <summary>A reply came with no echo before it. One lost echo must not make the next pass for a reply, so it takes two.</summary>
    public void MissedEcho() => Echoes = Echoes == true ? null : false;
}
