namespace EdgeRisk.Scan.Handoff;

/// <summary>
/// Hands the newest state from one writer thread to one reader thread. Neither waits or allocates; the price is
/// three copies of the state, and a slow reader skips versions.
/// </summary>
internal sealed class TripleBuffer<T>(Func<T> create)
{
    private const int Fresh = 4;

    private readonly T[] _buffers = [create(), create(), create()];
    private int _back;
    private int _middle = 1;
    private int _front = 2;

    /// <summary>The writer's buffer. It holds an old version, so fill all of it.</summary>
    public T Back => _buffers[_back];

    /// <summary>The reader's buffer, as of its last <see cref="TryTake"/>.</summary>
    public T Front => _buffers[_front];

    public void Publish() => _back = Interlocked.Exchange(ref _middle, _back | Fresh) & ~Fresh;

    /// <summary>Moves <see cref="Front"/> to the newest version. False when it is the newest already.</summary>
    public bool TryTake()
    {
        if ((Volatile.Read(ref _middle) & Fresh) == 0)
        {
            return false;
        }

        _front = Interlocked.Exchange(ref _middle, _front) & ~Fresh;
        return true;
    }
}
