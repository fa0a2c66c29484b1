using System.Runtime.InteropServices;
using System.Text;
using EdgeRisk.Field.Polling;
using Microsoft.Win32.SafeHandles;

namespace EdgeRisk.Field.Modbus.Channels;

/// <summary>
/// The bytes of a serial port, by system calls. SerialPort's own reads and writes allocate, and keep a thread looking
/// at the port every millisecond. Every failure is an <see cref="IOException"/> with errno as its HResult.
/// </summary>
internal sealed class TtyFile : IDisposable
{
    public const int NoSuchFile = 2;
    public const int WouldBlock = 11;
    public const int NoPermission = 13;
    public const int Busy = 16;

    private const int Interrupted = 4;

    // O_RDWR, O_NOCTTY, O_NONBLOCK and O_CLOEXEC; LOCK_EX and LOCK_NB; POLLIN.
    private const int OpenFlags = 0x2 | 0x100 | 0x800 | 0x80000;
    private const int LockAtOnce = 2 | 4;
    private const short Readable = 1;

    private readonly SafeFileHandle _file;

    public TtyFile(string path)
    {
        var descriptor = Open(Encoding.UTF8.GetBytes(path + '\0'), OpenFlags);
        _file = descriptor >= 0 ? new SafeFileHandle(descriptor, ownsHandle: true) : throw LastError();

        // A port's exclusive mode does not hold root back, and a probe run with sudo would take the service's replies.
        if (Lock(_file, LockAtOnce) != 0)
        {
            var error = LastError();
            _file.Dispose();
            throw error;
        }
    }

    public void Send(ReadOnlySpan<byte> bytes)
    {
        if (Write(_file, ref MemoryMarshal.GetReference(bytes), bytes.Length) != bytes.Length)
        {
            throw LastError();
        }
    }

    /// <summary>Gives 0 when nothing came within <paramref name="wait"/>.</summary>
    public int Receive(Span<byte> buffer, TimeSpan wait)
    {
        var watched = new PollEntry((int)_file.DangerousGetHandle(), Readable, 0);
        if (Poll(ref watched, 1, Clock.Milliseconds(wait)) <= 0)
        {
            return 0;
        }

        return (int)Read(_file, ref MemoryMarshal.GetReference(buffer), buffer.Length) switch
        {
            > 0 and var count => count,
            0 => throw new IOException("The port has hung up."),
            _ => Marshal.GetLastPInvokeError() is WouldBlock or Interrupted ? 0 : throw LastError(),
        };
    }

    public void Dispose() => _file.Dispose();

    private static IOException LastError() => new(Marshal.GetLastPInvokeErrorMessage(), Marshal.GetLastPInvokeError());

    [DllImport("libc", EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static extern int Lock(SafeFileHandle file, int operation);

    [DllImport("libc", EntryPoint = "poll", SetLastError = true)]
    private static extern int Poll(ref PollEntry entry, nuint count, int milliseconds);

    [DllImport("libc", EntryPoint = "read", SetLastError = true)]
    private static extern nint Read(SafeFileHandle file, ref byte buffer, nint count);

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern nint Write(SafeFileHandle file, ref byte buffer, nint count);

    private record struct PollEntry(int File, short Events, short Returned);
}
