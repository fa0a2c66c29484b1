using System.Collections.Concurrent;
using EdgeRisk.Field.Modbus;
using EdgeRisk.Field.Polling;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Field;

/// <summary>What stands at the far end of a connection: a gateway with a queue, or a server that is slow to be ready.</summary>
public abstract class GatewayContract(Transport transport) : BusTests(transport)
{
    [NeedsTheory("socat")]
    [InlineData(true)]
    [InlineData(false)]
    public void Retries_to_dead_units_do_not_pile_up_in_a_gateway_that_waits_longer_than_the_timeout(bool reportsThem)
    {
        int[] units = [1, 2, 3, 4];
        var queue = new BlockingCollection<ScriptedBus.Call>();
        var (dead, longestQueue) = (false, 0);
        Bus.Script = queue.Add;
        ScriptedBus.InBackground(() =>
        {
            foreach (var call in queue.GetConsumingEnumerable())
            {
                longestQueue = Math.Max(longestQueue, queue.Count);
                Serve(call, Volatile.Read(ref dead) && call.Request.Unit != 1, reportsThem);
            }
        });
        var rig = Start(
            string.Concat(units.Select(n => Device($"u{n}", n, "timeout: 150ms"))),
            "signals:\n" + string.Concat(units.Select(n => $"  s{n}: {{device: u{n}, holding-register: 0}}\n")));
        Array.ForEach(units, n => rig.Reads($"s{n}", 0));
        Bus.Calls.Clear();

        Volatile.Write(ref dead, true);

        Eventually.True(() => Bus.Calls.Count(call => call.Request.Unit != 1) >= 9, "nine requests to dead units");
        rig.AwaitReadings("s1", 2);
        rig.Complains("u2", reportsThem ? "set timeout above the gateway's own" : "no answer");
        Assert.InRange(longestQueue, 0, units.Length);
        Bus.Script = _ => { };
        queue.CompleteAdding();
    }

    [NeedsFact("socat")]
    public void A_server_gets_its_pause_after_connecting()
    {
        var startedAt = Clock.Now;

        StartRegisters([0], "timeout: 500ms, connect-pause: 400ms").Reads("r0", 0);

        Assert.True(Bus.Calls.First().At - startedAt >= TimeSpan.FromMilliseconds(400));
    }

    private static void Serve(ScriptedBus.Call call, bool dead, bool reportsIt)
    {
        Thread.Sleep(dead ? 350 : 2);
        try
        {
            if (!dead)
            {
                call.Answer();
            }
            else if (reportsIt)
            {
                call.Refuse(ModbusError.GatewayTargetSilent);
            }
        }
        catch (System.Net.Sockets.SocketException)
        {
            // The request came on a connection that has been replaced.
        }
    }
}

public sealed class TcpGatewayTests() : GatewayContract(Transport.Tcp);

public sealed class RtuOverTcpGatewayTests() : GatewayContract(Transport.RtuOverTcp);
