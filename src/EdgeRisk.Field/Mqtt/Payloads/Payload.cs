using System.Globalization;
using System.Text;
using System.Text.Json;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Mqtt.Payloads;

/// <summary>The body of one message: JSON, or plain text such as <c>ON</c>.</summary>
internal sealed class Payload : IDisposable
{
    private const int LongestShown = 500;

    // Of two members with one name, nobody can say which is meant.
    private static readonly JsonDocumentOptions Strict = new() { AllowDuplicateProperties = false };

    private static readonly JsonElement Withdrawn = JsonElement.Parse("null");

    private readonly ReadOnlyMemory<byte> _bytes;
    private readonly JsonDocument? _json;

    public Payload(ReadOnlyMemory<byte> bytes)
    {
        // Programs on Windows may put a byte order mark first, and programs in C a 0 last.
        _bytes = (bytes.Span.StartsWith(Encoding.UTF8.Preamble) ? bytes[Encoding.UTF8.Preamble.Length..] : bytes).TrimEnd((byte)0);
        try
        {
            _json = _bytes.Span.TrimStart(" \t\r\n"u8) is [(byte)'{' or (byte)'[' or (byte)'"', ..] ? JsonDocument.Parse(_bytes, Strict) : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // It then has no members, and its text is no number.
        }
    }

    public bool HasMembers => _json?.RootElement.ValueKind is JsonValueKind.Object or JsonValueKind.Array;

    /// <summary>Its start, for a person to look at.</summary>
    public string Excerpt =>
        Encoding.UTF8.GetString(_bytes.Span[..Math.Min(_bytes.Length, LongestShown)]) + (_bytes.Length > LongestShown ? "..." : "");

    /// <summary>The member as it is written, without quotes. Null when there is none.</summary>
    public string? Text(PayloadPath path) => Texts(path, partial: false).LastOrDefault();

    /// <summary>One for each item that the path picks: a gateway may list several changes of a tag, the newest last.</summary>
    /// <param name="partial">A null or a number in place of a member's parent then withdraws the member, and reads as null.</param>
    public string?[] Texts(PayloadPath path, bool partial)
    {
        if (_json is null)
        {
            return path.Steps.Items.IsEmpty ? [Encoding.UTF8.GetString(_bytes.Span).Trim()] : [];
        }

        IEnumerable<JsonElement?> found = [_json.RootElement];
        foreach (var step in path.Steps.Items)
        {
            found = found.SelectMany(parent => Follow(parent, step, partial));
        }

        return [.. found.Select(member => member is null ? null : TextOf(member.Value))];
    }

    public bool Passes(PayloadTest test) => test.Accepts(Text(test.Path));

    public void Dispose() => _json?.Dispose();

    private static JsonElement? Child(JsonElement parent, string name) => parent.ValueKind switch
    {
        JsonValueKind.Object when parent.TryGetProperty(name, out var member) => member,
        JsonValueKind.Array when int.TryParse(name, NumberStyles.None, null, out var index) && index < parent.GetArrayLength() => parent[index],
        _ => null,
    };

    private static IEnumerable<JsonElement?> Follow(JsonElement? from, PayloadPath.Step step, bool partial) => from switch
    {
        null => [null],
        { ValueKind: not (JsonValueKind.Object or JsonValueKind.Array) } => [partial ? Withdrawn : null],
        { } parent when step.Is is null => [Child(parent, step.Name)],
        { ValueKind: JsonValueKind.Array } list => list.EnumerateArray().Where(item => IsPicked(item, step)).Cast<JsonElement?>(),
        _ => [],
    };

    private static bool IsPicked(JsonElement item, PayloadPath.Step step) => Child(item, step.Name) is { } key && TextOf(key) == step.Is;

    private static string TextOf(JsonElement element)
    {
        try
        {
            return element.ValueKind == JsonValueKind.String ? element.GetString()!.Trim() : element.GetRawText();
        }
        catch (InvalidOperationException)
        {
            // It is not UTF-8.
            return "\uFFFD";
        }
    }
}
