using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Tests.Support;

/// <summary>
/// An independent Modbus server with 1,000 addresses in each table, serving from the moment it is made. What a test has
/// set is there again after a restart; what clients wrote is lost, as in a device that lost power.
/// </summary>
internal sealed class PymodbusServer : IDisposable
{
    private readonly string[] _arguments;
    private readonly List<string> _settings = [];
    private ChildProcess? _python;

    /// <param name="transport">tcp, rtu-over-tcp, ascii-over-tcp, or rtu or ascii with the path of a serial port.</param>
    /// <param name="units">Unit 1 by default. Others get no answer.</param>
    public PymodbusServer(string transport = "tcp", string? serialPort = null, int[]? units = null)
    {
        _arguments = [Checkout.File("tests/Support/pymodbus_server.py"), transport, serialPort ?? $"{Port}", .. (units ?? [1]).Select(unit => $"{unit}")];
        Start();
    }

    public int Port { get; } = Peers.FreePort();

    public string Address => $"127.0.0.1:{Port}";

    public void Start()
    {
        _python = new ChildProcess("/usr/bin/python3", _arguments);
        _settings.ForEach(setting => Ask(setting));
        Ask("start");
    }

    public void Stop()
    {
        _python?.Dispose();
        _python = null;
    }

    public void Dispose() => Stop();

    /// <summary>Also while the server is stopped.</summary>
    public void Set(ModbusTable table, int address, ushort[] values, int unit = 1)
    {
        _settings.Add($"set {unit} {(int)table} {address} {string.Join(' ', values)}");
        if (_python is not null)
        {
            Ask(_settings[^1]);
        }
    }

    public void SetCoil(int address, bool on, int unit = 1) => Set(ModbusTable.Coil, address, [(ushort)(on ? 1 : 0)], unit);

    public void SetRegister(int address, ushort value, int unit = 1) => Set(ModbusTable.HoldingRegister, address, [value], unit);

    /// <summary>Two holding registers, in the order ABCD.</summary>
    public void SetFloat(int address, float value, int unit = 1)
    {
        var bits = BitConverter.SingleToUInt32Bits(value);
        Set(ModbusTable.HoldingRegister, address, [(ushort)(bits >> 16), (ushort)bits], unit);
    }

    public bool Coil(int address, int unit = 1) => Ask($"get {unit} 1 {address}") == "1";

    public ushort Register(int address, int unit = 1) => ushort.Parse(Ask($"get {unit} 3 {address}"));

    public float Float(int address, int unit = 1) => BitConverter.UInt32BitsToSingle(((uint)Register(address, unit) << 16) | Register(address + 1, unit));

    private string Ask(string order)
    {
        var python = _python ?? throw new InvalidOperationException("pymodbus is stopped.");
        var before = python.Output.Length;
        python.Input.WriteLine(order);
        SpinWait.SpinUntil(() => python.Output[before..].EndsWith('\n') || python.HasExited, Eventually.Patience);
        var answer = python.Output[before..];
        return answer.EndsWith('\n') ? answer.Trim() : throw new InvalidOperationException($"pymodbus did not answer '{order}': {python.Error}");
    }
}
