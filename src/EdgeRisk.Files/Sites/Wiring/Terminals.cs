using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Files.Sites.Wiring;

/// <summary>The GPIO lines, coils and register bits in use. Each can have one owner only, even through two device entries.</summary>
internal sealed class Terminals
{
    private const int BitsInRegister = 16;

    private readonly Dictionary<Terminal, string> _owners = [];

    public void Claim(Terminal terminal, string owner, Node place)
    {
        Terminal[] parts = terminal is { Table: ModbusTable.HoldingRegister, Bit: null }
            ? [.. Enumerable.Range(0, BitsInRegister).Select(bit => terminal with { Bit = bit })]
            : [terminal];
        if (parts.Select(_owners.GetValueOrDefault).FirstOrDefault(other => other is not null) is { } earlier)
        {
            place.Error($"{place.Label} {terminal.Address} is already taken by {earlier}; give each its own");
            return;
        }

        Array.ForEach(parts, part => _owners[part] = owner);
    }
}
