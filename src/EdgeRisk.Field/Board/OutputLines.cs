using System.Collections.Concurrent;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Board;

/// <summary>
/// The GPIO lines that are being driven. They outlive their pollers in a reload, because a line that is let go may
/// float, which would sound the horn.
/// </summary>
internal sealed class OutputLines(IBoard board)
{
    private readonly ConcurrentDictionary<(int? Chip, int Line), GpioLine> _lines = [];

    public IBoard Board => board;

    public GpioLine this[GpioLink link, int line] => _lines.GetOrAdd((link.Chip, line), _ => new GpioLine(board, link, line));

    public void Release(GpioLink link, int line)
    {
        if (_lines.TryRemove((link.Chip, line), out var held))
        {
            held.Dispose();
        }
    }
}
