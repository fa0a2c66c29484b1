using System.Net;
using System.Text;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Service.Drawing;

/// <summary>An HTML or SVG element. Every string that goes in is escaped, so users' text cannot become markup.</summary>
internal sealed class Tag(string name, string? classes = null)
{
    private readonly List<(string Name, string Value)> _attributes = string.IsNullOrWhiteSpace(classes) ? [] : [("class", classes.Trim())];
    private readonly List<object> _children = [];

    /// <summary>A null value leaves the attribute out.</summary>
    public Tag With(string attribute, string? value)
    {
        if (value is not null)
        {
            _attributes.Add((attribute, value));
        }

        return this;
    }

    public Tag With(string attribute, double value) => With(attribute, value.ToString("0.#"));

    public Tag Add(string? text)
    {
        _children.Add(text ?? "");
        return this;
    }

    public Tag Add(params IEnumerable<Tag?> children)
    {
        _children.AddRange(children.OfType<Tag>());
        return this;
    }

    public override string ToString() => WriteTo(new StringBuilder()).ToString();

    // XML has no way to write the last two code points of the basic plane.
    private static string Escape(string text) => WebUtility.HtmlEncode(PlainText.OneLine(text).Replace('\uffff', '\ufffd').Replace('\ufffe', '\ufffd'));

    private StringBuilder WriteTo(StringBuilder markup)
    {
        markup.Append('<').Append(name);
        foreach (var (attribute, value) in _attributes)
        {
            markup.Append($" {attribute}=\"{Escape(value)}\"");
        }

        markup.Append('>');
        foreach (var child in _children)
        {
            _ = child is Tag tag ? tag.WriteTo(markup) : markup.Append(Escape((string)child));
        }

        return markup.Append($"</{name}>");
    }
}
