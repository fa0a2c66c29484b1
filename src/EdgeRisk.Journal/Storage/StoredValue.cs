using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using LiteDB;

namespace EdgeRisk.Journal.Storage;

/// <summary>One remembered value as a LiteDB document.</summary>
/// <param name="Value">A deleted value stays as null, so that a recovery cannot bring an older copy back.</param>
/// <param name="Commit">Tells the newest copy from the older ones that a recovery finds.</param>
internal sealed record StoredValue(string Key, string? Value, long Commit)
{
    public static bool Is(BsonDocument document) => document.ContainsKey("key");

    public static StoredValue From(BsonDocument document) => new(document["key"].AsString, document["value"].AsString, document["commit"]);

    public BsonDocument ToDocument() => new()
    {
        // LiteDB limits the length of an id.
        ["_id"] = BinaryPrimitives.ReadInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(Key))),
        ["key"] = Key,
        ["value"] = Value,
        ["commit"] = Commit,
    };
}
