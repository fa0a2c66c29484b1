using System.Device.Gpio;
using System.Runtime.CompilerServices;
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
                ClaimInput(pull);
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
                ClaimOutput(high);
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

    // Meant for subclasses, but the libgpiod 2 driver is sealed.
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "Write")]
    private static extern void WriteThroughDriver(GpioDriver driver, int line, PinValue value);

    // For a plain input, the libgpiod 1 driver leaves the pull resistor as it is and the libgpiod 2 driver switches it off.
    private void ClaimInput(Pull pull)
    {
        var controller = Open(board.OpenChip(link));
        var version = board.Libgpiod(link);
        if (pull == Pull.None && version == 1)
        {
            board.RemovePull(link, line);
        }

        controller.OpenPin(line);
        if (pull != Pull.AsIs || version == 1 || controller.GetPinMode(line) == PinMode.Output)
        {
            controller.SetPinMode(line, pull switch
            {
                Pull.Up => PinMode.InputPullUp,
                Pull.Down => PinMode.InputPullDown,
                Pull.None or Pull.AsIs => PinMode.Input,
            });
        }
    }

    // Under libgpiod 2 the controller drives a new output low before it sets the level. The driver's write sets both at once.
    private void ClaimOutput(bool high)
    {
        var driver = board.OpenChip(link);
        var controller = Open(driver);
        if (board.Libgpiod(link) == 1)
        {
            controller.OpenPin(line, PinMode.Output, high);
        }
        else
        {
            controller.OpenPin(line);
            WriteThroughDriver(driver, line, high);
        }
    }

    private GpioController Open(GpioDriver driver)
    {
        _controller = new GpioController(driver);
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
