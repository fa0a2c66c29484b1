using EdgeRisk.Files.Problems;

namespace EdgeRisk.Files.OpenPsa;

/// <summary>An XML element and where it stands.</summary>
internal sealed class Element(string tag, Place place, (string Key, string Value)[] attributes)
{
    public string Tag => tag;

    public Place Place => place;

    public (string Key, string Value)[] Attributes => attributes;

    public List<Element> Children { get; } = [];

    /// <summary>For a reference, the definition that it names. <see cref="Definitions"/> sets it.</summary>
    public Definition? Target { get; set; }

    public string Name => this["name"] ?? "";

    public string? this[string key]
    {
        get
        {
            foreach (var attribute in attributes)
            {
                if (attribute.Key == key)
                {
                    return attribute.Value;
                }
            }

            return null;
        }
    }

    /// <summary>The value of a Boolean constant.</summary>
    public bool IsTrue => this["value"] is "true" or "1";

    public Element? Child(string childTag) => Children.Find(child => child.Tag == childTag);
}
