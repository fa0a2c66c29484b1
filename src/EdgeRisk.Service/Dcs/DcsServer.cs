using EdgeRisk.Field.Modbus.Server;
using EdgeRisk.Model.Settings;
using EdgeRisk.Service.Monitoring;

namespace EdgeRisk.Service.Dcs;

/// <summary>The read-only Modbus TCP server for the plant's DCS.</summary>
internal sealed class DcsServer(ModbusServer server) : IAsyncDisposable
{
    public static Task<IAsyncDisposable> StartAsync(PlantMonitor monitor, ListenAddress listen) =>
        Task.FromResult<IAsyncDisposable>(new DcsServer(ModbusServer.Start(listen.EndPoint, new DcsRegisters(monitor))));

    public ValueTask DisposeAsync()
    {
        server.Dispose();
        return ValueTask.CompletedTask;
    }
}
