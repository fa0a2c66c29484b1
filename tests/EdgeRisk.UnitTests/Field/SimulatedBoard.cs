using System.Collections.Concurrent;
using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using EdgeRisk.Field.Board;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.UnitTests.Field;

/// <summary>An eight-line GPIO chip and both converters, behind the libraries' own base classes.</summary>
internal sealed class SimulatedBoard : IBoard
{
    public Line[] Lines { get; } = [.. Enumerable.Range(0, 8).Select(_ => new Line())];

    /// <summary>On the converters' inputs.</summary>
    public double[] Volts { get; } = new double[8];

    /// <summary>Whose driver's ways the chip has.</summary>
    public int LibgpiodVersion { get; set; } = 1;

    /// <summary>Stands in for the bus's device file, on which the real lock is taken.</summary>
    public string? BusFile { get; set; }

    public bool IsUnplugged { get; set; }

    public GpioDriver OpenChip(GpioLink link) => IsUnplugged ? throw new LinkException("no chip") : new SimulatedChip(this);

    public int Libgpiod(GpioLink link) => LibgpiodVersion;

    public void RemovePull(GpioLink link, int line) => Lines[line].PulledUp = false;

    public IDisposable Lock(Ads1115Link link) => Lock(link.Address);

    public IDisposable Lock(Mcp3008Link link) => Lock(0);

    public I2cDevice OpenI2c(Ads1115Link link) => new SimulatedAds1115(this);

    public SpiDevice OpenSpi(Mcp3008Link link) => new SimulatedMcp3008(this, link.ReferenceVolts);

    private IDisposable Lock(int address) => BusFile is null ? Stream.Null
        : ConverterLock.Take(File.OpenHandle(BusFile, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite), BusFile, address);

    public sealed class Line
    {
        public bool PulledUp { get; set; }

        /// <summary>What the outside world forces on it, if anything.</summary>
        public Func<bool>? Forced { get; set; }

        /// <summary>Null while nobody holds it.</summary>
        public PinMode? Mode { get; set; }

        /// <summary>Every level driven, and null for each time it was let go.</summary>
        public ConcurrentQueue<bool?> Driven { get; } = [];

        public bool Level => Forced?.Invoke() ?? (Mode == PinMode.Output ? Driven.Last() == true : PulledUp);
    }

    private sealed class SimulatedChip(SimulatedBoard board) : GpioDriver
    {
        protected override int PinCount => board.Lines.Length;

        protected override void OpenPin(int pinNumber) =>
            board.Lines[pinNumber].Mode = board.Lines[pinNumber].Mode is null ? PinMode.Input : throw new IOException("Device or resource busy");

        protected override void ClosePin(int pinNumber)
        {
            board.Lines[pinNumber].Mode = null;
            board.Lines[pinNumber].Driven.Enqueue(null);
        }

        protected override void SetPinMode(int pinNumber, PinMode mode)
        {
            var line = board.Lines[pinNumber];
            if (mode == PinMode.Output)
            {
                line.Driven.Enqueue(false);
            }
            else if (mode != PinMode.Input || board.LibgpiodVersion == 2)
            {
                line.PulledUp = mode == PinMode.InputPullUp;
            }

            line.Mode = mode;
        }

        protected override void SetPinMode(int pinNumber, PinMode mode, PinValue initialValue)
        {
            if (board.LibgpiodVersion == 2)
            {
                SetPinMode(pinNumber, mode);
            }

            Write(pinNumber, initialValue);
        }

        protected override PinMode GetPinMode(int pinNumber) => board.Lines[pinNumber].Mode!.Value;

        protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

        protected override PinValue Read(int pinNumber) => board.IsUnplugged ? throw new IOException("No such device") : board.Lines[pinNumber].Level;

        protected override void Write(int pinNumber, PinValue value)
        {
            board.Lines[pinNumber].Driven.Enqueue(value == PinValue.High);
            board.Lines[pinNumber].Mode = PinMode.Output;
        }

        protected override WaitForEventResult WaitForEvent(int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) => throw new NotSupportedException();

        protected override void AddCallbackForPinValueChangedEvent(int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) => throw new NotSupportedException();

        protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) => throw new NotSupportedException();
    }

    /// <summary>Register 1 holds start (bit 15), input (14-12) and gain (11-9); register 0 holds the result.</summary>
    private sealed class SimulatedAds1115(SimulatedBoard board) : I2cDevice
    {
        private static readonly double[] Ranges = [6.144, 4.096, 2.048, 1.024, 0.512, 0.256];

        private byte _pointer;
        private short _result;

        public override I2cConnectionSettings ConnectionSettings { get; } = new(1, 0x48);

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            _pointer = board.IsUnplugged ? throw new IOException("Error 121 performing I2C data transfer.") : buffer[0];
            if (buffer is [1, >= 0x80 and var config, _])
            {
                _result = (short)Math.Min(Math.Round(board.Volts[((config >> 4) & 7) - 4] / Ranges[(config >> 1) & 7] * 32768), short.MaxValue);
            }
        }

        public override void Read(Span<byte> buffer) => (buffer[0], buffer[1]) = _pointer == 0 ? ((byte)(_result >> 8), (byte)_result) : ((byte)0x80, (byte)0);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            Write(writeBuffer);
            Read(readBuffer);
        }
    }

    /// <summary>After the start bit come the mode, three bits of channel, one clock to sample, a null bit and ten bits of result.</summary>
    private sealed class SimulatedMcp3008(SimulatedBoard board, double referenceVolts) : SpiDevice
    {
        public override SpiConnectionSettings ConnectionSettings { get; } = new(0, 0);

        public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            var sent = string.Concat(writeBuffer.ToArray().Select(one => $"{one:B8}"));
            var start = sent.IndexOf('1');
            var count = (int)Math.Min(board.Volts[Convert.ToInt32(sent.Substring(start + 2, 3), 2)] / referenceVolts * 1024, 1023);
            var answer = board.IsUnplugged ? new string('1', sent.Length) : $"{new string('1', start + 6)}0{count:B10}".PadRight(sent.Length, '0');
            for (var i = 0; i < readBuffer.Length; i++)
            {
                readBuffer[i] = Convert.ToByte(answer.Substring(8 * i, 8), 2);
            }
        }

        public override void Read(Span<byte> buffer) => throw new NotSupportedException();

        public override void Write(ReadOnlySpan<byte> buffer) => throw new NotSupportedException();
    }
}
