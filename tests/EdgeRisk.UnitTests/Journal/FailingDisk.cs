using EdgeRisk.Journal.Disks;
using Microsoft.Win32.SafeHandles;

namespace EdgeRisk.UnitTests.Journal;

/// <summary>The real disk, except for the operations that a test fails or holds up: "open", "write", "truncate" and "sync".</summary>
internal sealed class FailingDisk : Disk
{
    private const int NoSpace = 28;

    private int _operations;

    public Func<string, bool> Fails { get; set; } = _ => false;

    public int Operations => _operations;

    public override SafeFileHandle Open(string path, bool writable) => writable && Asked("open") ? throw Full() : base.Open(path, writable);

    public override void Write(SafeFileHandle file, ReadOnlySpan<byte> bytes, long offset)
    {
        // A disk that fills up takes the part that fits.
        var fails = Asked("write");
        base.Write(file, fails && offset >= RandomAccess.GetLength(file) ? bytes[..(bytes.Length / 2)] : fails ? [] : bytes, offset);
        Throw(fails);
    }

    public override void SetLength(SafeFileHandle file, long length)
    {
        Throw(Asked("truncate"));
        base.SetLength(file, length);
    }

    public override void Sync(SafeFileHandle file) => Throw(Asked("sync"));

    private static IOException Full() => new("No space left on device", NoSpace);

    private static void Throw(bool fails)
    {
        if (fails)
        {
            throw Full();
        }
    }

    private bool Asked(string operation)
    {
        Interlocked.Increment(ref _operations);
        return Fails(operation);
    }
}
