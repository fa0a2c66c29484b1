using EdgeRisk.Field.Modbus;
using EdgeRisk.Model.Settings;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Service.Dcs;
using EdgeRisk.Service.Monitoring;
using EdgeRisk.Service.Web;
using EdgeRisk.Tests.Support;
using Microsoft.Extensions.Logging.Abstractions;

namespace EdgeRisk.UnitTests.Scanning;

public sealed class StalledScanTests
{
    [Fact]
    public async Task No_interface_serves_the_last_state_of_a_stalled_scan()
    {
        using var folder = new TempFolder();
        using var released = new ManualResetEventSlim();
        await using var monitor = await PlantMonitor.StartAsync("site.yaml", BenchPlant.Compile(SmallSite.Unwired()), folder.Path, TimeProvider.System, NullLogger.Instance);
        var page = new PageServer(monitor, new ServiceOptions("site.yaml", folder.Path) { Listen = ListenAddress.Parse("127.0.0.1:0") }, NullLoggerFactory.Instance, NullLogger.Instance);
        await using var listening = await page.StartAsync(page.BindingFor(monitor.Program.Site));
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = page.Address };
        Eventually.Passes(() => Expect(200, ModbusError.None));

        _ = monitor.Loop.BetweenScansAsync((_, _) => released.Wait());
        try
        {
            Eventually.Passes(() => Expect(503, ModbusError.DeviceFailure));
        }
        finally
        {
            released.Set();
        }

        Eventually.Passes(() => Expect(200, ModbusError.None));

        void Expect(int status, ModbusError error)
        {
            Assert.All(["/healthz", "/api/status", "/metrics"], path => Assert.Equal(status, (int)client.Send(new HttpRequestMessage(HttpMethod.Get, path)).StatusCode));
            Assert.Equal(error, new DcsRegisters(monitor).Read(1, ModbusTable.HoldingRegister, 1, new ushort[1]));
        }
    }
}
