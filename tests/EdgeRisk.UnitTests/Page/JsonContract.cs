using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using EdgeRisk.Model.Words;

namespace EdgeRisk.UnitTests.Page;

/// <summary>What the service's serializer writes for a type, in TypeScript's terms. Unlike a sample, this has every null and every word.</summary>
internal static class JsonContract
{
    private static readonly JsonSerializerOptions Options = new(Json.Compact) { TypeInfoResolver = new DefaultJsonTypeInfoResolver() };

    public static JsonTypeInfo Of(Type type) => Options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);

    public static IEnumerable<JsonPropertyInfo> Members(this JsonTypeInfo json) => json.Properties.Where(member => member.Get is not null);

    public static bool MayBeAbsent(this JsonPropertyInfo member) => member.ShouldSerialize is not null;

    public static bool MayBeNull(this JsonPropertyInfo member) => member.IsGetNullable && member.ShouldSerialize?.Invoke(member, null) != false;

    public static IEnumerable<string> Words(this JsonTypeInfo json) =>
        Enum.GetValues(json.Type).Cast<object>().Select(value => JsonSerializer.SerializeToElement(value, json).GetString()!);

    public static string Spell(this JsonTypeInfo json) => json.Kind switch
    {
        JsonTypeInfoKind.Object => $"{{ {string.Join("; ", json.Members().Select(Spell))} }}",
        JsonTypeInfoKind.Dictionary => $"Record<string, {Of(json.ElementType!).Spell()}>",
        JsonTypeInfoKind.Enumerable when json.ElementType!.IsEnum => $"({Of(json.ElementType).Spell()})[]",
        JsonTypeInfoKind.Enumerable => $"{Of(json.ElementType!).Spell()}[]",
        _ when json.Type.IsEnum => string.Join(" | ", json.Words().Select(word => $"'{word}'")),
        _ when json.Type == typeof(string) => "string",
        _ => JsonSerializer.SerializeToElement(Activator.CreateInstance(json.Type), json).ValueKind switch
        {
            JsonValueKind.Number => "number",
            JsonValueKind.False => "boolean",
            _ => "string",
        },
    };

    public static string Spell(this JsonPropertyInfo member) =>
        $"{member.Name}{(member.MayBeAbsent() ? "?" : "")}: {Of(member.PropertyType).Spell()}{(member.MayBeNull() ? " | null" : "")}";
}
