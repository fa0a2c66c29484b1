using System.Device.Gpio;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Board;

/// <summary>One line, claimed on first use and again after a failure. Every failure is a <see cref="LinkException"/>.</summary>
internal sealed class GpioLine(IBoard board, GpioLink link, int line) : IDisposable
{
    private GpioController? _controller;

    public bool Read(Pull pull)
    {
        try
        {
            if (_controller is null)
            {
                Open().OpenPin(line, pull switch { Pull.Up => PinMode.InputPullUp, Pull.Down => PinMode.InputPullDown, _ => PinMode.Input });
            }

            return _controller!.Read(line) == PinValue.High;
        }
        catch (Exception error)
        {
            throw Release(error);
        }
    }

    public void Write(bool high)
    {
        bool level;
        try
        {
            if (_controller is null)
            {
                Open().OpenPin(line, PinMode.Output, high);
            }
            else
            {
                _controller.Write(line, high);
            }

            // The libgpiod 1 driver does not report a write that failed.
            level = _controller!.Read(line) == PinValue.High;
        }
        catch (Exception error)
        {
            throw Release(error);
        }

        if (level != high)
        {
            throw new LinkException($"line {line} does not go {(high ? "high" : "low")}; look for a short circuit or too heavy a load");
        }
    }

    public void Dispose()
    {
        var controller = _controller;
        _controller = null;
        controller?.Dispose();
    }

    private GpioController Open()
    {
        _controller = new GpioController(board.OpenChip(link));
        return line < _controller.PinCount ? _controller
            : throw new LinkException($"the chip has no line {line}, only 0 to {_controller.PinCount - 1}; use the GPIO number, not the header pin's");
    }

    // The drivers throw many types, some of them their own.
    private LinkException Release(Exception error)
    {
        Dispose();
        return error as LinkException
            ?? new LinkException($"cannot use line {line}: {error.Message.TrimEnd('.')}; gpioinfo shows whether the service or another program holds it", error);
    }
}
