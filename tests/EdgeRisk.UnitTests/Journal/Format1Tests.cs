using System.IO.Compression;
using System.Text.Json.Nodes;
using EdgeRisk.Model.Words;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Journal;

/// <summary>The files in Format1/ are from release 0.1.0, killed with an override in force. They are never made again: every later release must read them.</summary>
public sealed class Format1Tests
{
    private static readonly string Fixtures = Checkout.File("tests/EdgeRisk.UnitTests/Journal/Format1");

    [Fact]
    public void The_first_release_s_journal_opens_and_gives_the_same_JSON()
    {
        using var rig = new JournalRig();
        foreach (var packed in Directory.GetFiles(Fixtures, "*.gz"))
        {
            using var source = new GZipStream(File.OpenRead(packed), CompressionMode.Decompress);
            using var target = File.Create(rig.Folder[Path.GetFileNameWithoutExtension(packed)]);
            source.CopyTo(target);
        }

        var expected = File.ReadAllLines(Path.Combine(Fixtures, "log.jsonl"));

        Assert.Equal(expected.Length, rig.All.Count);
        foreach (var (line, entry) in expected.Zip(rig.All))
        {
            var now = JsonNode.Parse(Json.Write(entry))!;
            Assert.All(JsonNode.Parse(line)!.AsObject(), field => Assert.True(JsonNode.DeepEquals(field.Value, now[field.Key]), $"{field.Key} in {line}"));
        }

        Assert.Contains(rig.Remembered.Values, value => value.Contains("Pump Ä out for repair"));
    }
}
