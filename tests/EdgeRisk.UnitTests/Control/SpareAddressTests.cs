using EdgeRisk.Service.Control;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Control;

public sealed class SpareAddressTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("/not/made")]
    public void Every_path_to_a_folder_gives_its_one_address(string below)
    {
        Directory.CreateDirectory(_folder["data"]);
        Directory.CreateDirectory(_folder["other"]);
        Directory.CreateSymbolicLink(_folder["link"], _folder["data"]);
        string AddressOf(string name) => SpareAddress.Of(_folder[name]).ToString();

        Assert.Equal(AddressOf($"data{below}"), AddressOf($"link{below}/"));
        Assert.NotEqual(AddressOf($"data{below}"), AddressOf($"other{below}"));
    }

    [Fact]
    public void Only_root_and_the_folders_owner_are_believed()
    {
        var owner = FileFacts.Of(_folder.Path)!.Owner;
        bool IsBelieved(uint uid) => SpareAddress.MayServe(new UnixPeer(uid, [], "someone", IsOperator: true), _folder.Path);

        Assert.True(IsBelieved(0));
        Assert.True(IsBelieved(owner));
        Assert.False(IsBelieved(owner + 1));
    }
}
