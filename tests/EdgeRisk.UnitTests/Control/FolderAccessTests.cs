using EdgeRisk.Service.Control;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Control;

public sealed class FolderAccessTests : IDisposable
{
    private const uint Stranger = 61001;
    private const uint Operators = 61002;

    private readonly TempFolder _folder = new();
    private readonly string _data;

    public FolderAccessTests()
    {
        _data = Directory.CreateDirectory(_folder["data"]).FullName;
        SetMode(_folder.Path, "755");
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("700", false, false)]
    [InlineData("750", true, false)]
    [InlineData("744", false, false)]
    [InlineData("755", true, true)]
    [InlineData("705", false, true)]
    public void The_mode_decides_for_the_folders_group_and_for_others(string mode, bool member, bool other)
    {
        SetMode(_data, mode);

        Assert.Equal((member, other), (MayEnter(_data, FileFacts.Of(_data)!.Group), MayEnter(_data)));
    }

    [Fact]
    public void A_closed_folder_above_keeps_a_user_out_also_through_a_link()
    {
        var inner = Directory.CreateDirectory(Path.Combine(_data, "inner")).FullName;
        SetMode(inner, "755");
        SetMode(_data, "700");
        Directory.CreateSymbolicLink(_folder["link"], inner);

        Assert.False(MayEnter(inner));
        Assert.False(MayEnter(_folder["link"]));
    }

    [Fact]
    public void A_missing_folder_lets_no_stranger_in() => Assert.False(MayEnter(_folder["missing"]));

    [NeedsFact("setfacl")]
    public void An_access_control_list_counts_as_on_the_installed_folder()
    {
        SetMode(_data, "700");
        SetAcl($"group:{Operators}:r-x");
        Assert.True(MayEnter(_data, Operators));
        Assert.False(MayEnter(_data, FileFacts.Of(_data)!.Group));
        Assert.False(MayEnter(_data));

        SetAcl("mask::r--");
        Assert.False(MayEnter(_data, Operators));

        SetAcl($"user:{Stranger}:---,mask::r-x");
        Assert.False(MayEnter(_data, Operators));
    }

    private static void SetMode(string path, string octal) => File.SetUnixFileMode(path, (UnixFileMode)Convert.ToInt32(octal, 8));

    private static bool MayEnter(string folder, params uint[] groups) =>
        FolderAccess.MayEnter(new UnixPeer(Stranger, groups, "stranger", IsOperator: false), folder);

    private void SetAcl(string entries) => ChildProcess.Run("setfacl", "-m", entries, _data).Succeeded();
}
