using System.Text;
using EdgeRisk.Files.Problems;
using EdgeRisk.Files.Text;
using EdgeRisk.Model.Words;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Text;

public sealed class TextFileTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly ProblemList _problems = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void Unicode_reads_the_same_with_or_without_a_mark_and_with_any_line_end(string name)
    {
        const string Text = "tag: Насос-1\nname: 泵 at 20 °C 😀\n";
        foreach (var mark in name == "utf-32" ? ["\ufeff"] : new[] { "", "\ufeff" })
        {
            Assert.All(["\n", "\r\n", "\r"], end => Assert.Equal(Text, Read(Encoding.GetEncoding(name).GetBytes(mark + Text.Replace("\n", end))).Text));
        }

        Assert.Empty(_problems.InFileOrder);
    }

    [Fact]
    public void A_character_that_straddles_two_reads_is_not_taken_for_another_encoding()
    {
        var text = "a" + string.Concat(Enumerable.Repeat("泵é", 60_000));

        Assert.Equal(text, Read(Encoding.UTF8.GetBytes(text)).Text);
        Assert.Empty(_problems.InFileOrder);
    }

    [Fact]
    public void Windows_1252_is_read_with_a_warning_at_its_first_character()
    {
        Assert.Equal("a\nGröße – 5 €", Read([.. "a\nGr"u8, 0xf6, 0xdf, .. "e "u8, 0x96, .. " 5 "u8, 0x80]).Text);
        Assert.True(_problems.InFileOrder is [{ IsWarning: true, Place: { Line: 2, Column: 3 } }]);
    }

    [Fact]
    public void The_hash_is_that_of_the_bytes() =>
        Assert.Equal("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad", Read([.. "abc"u8]).Sha256);

    [Theory]
    [InlineData("504b030414000600", "workbook")]
    [InlineData("7f454c4602010100000000000000", "binary")]
    [InlineData("fffe6100620063", "cut short")]
    [InlineData("c3a4c3b620e420", "is UTF-8, but this character is not")]
    [InlineData("efbbbf61e420", "is UTF-8, but this character is not")]
    [InlineData("613a20cde0f1eef10a", "code page")]
    public void What_cannot_be_read_for_sure_is_refused_with_the_cause(string hex, string cause) =>
        Assert.Contains(cause, Assert.ThrowsAny<BadInputException>(() => Read(Convert.FromHexString(hex))).Message);

    [Fact]
    public void A_missing_file_a_folder_and_a_large_file_each_say_so()
    {
        string Refusal(string path) => Assert.Throws<BadInputException>(() => TextFile.Read(path, _problems, 10)).Message;

        Assert.Contains("no such file", Refusal(_folder["none"]));
        Assert.Contains("is a folder", Refusal(_folder.Path));
        Assert.Contains("too large", Refusal(_folder.Write("large", "12345678901")));
        Assert.Contains("not a file name", Refusal(""));
    }

    private TextFile Read(byte[] bytes)
    {
        File.WriteAllBytes(_folder["file"], bytes);
        return TextFile.Read(_folder["file"], _problems, 1 << 20);
    }
}
