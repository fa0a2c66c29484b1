using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Files.Sites.Wiring;

/// <summary>The GPIO lines and coils in use. Each can have one owner only, even through two device entries.</summary>
internal sealed class Terminals
{
    private readonly Dictionary<Terminal, string> _owners = [];

    public void Claim(Link link, int address, string owner, Node place)
    {
        var terminal = Terminal.Of(link, address);
        if (!_owners.TryAdd(terminal, owner))
        {
            place.Error($"{place.Label} {address} is already taken by {_owners[terminal]}; give each its own");
        }
    }
}
