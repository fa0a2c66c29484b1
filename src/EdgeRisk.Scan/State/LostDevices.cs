using EdgeRisk.Model.Alarms;

namespace EdgeRisk.Scan.State;

/// <summary>Finds the lost device behind missing data. Of several it gives the one lost last, since that is the news.</summary>
internal static class LostDevices
{
    /// <summary>The device that keeps a signal from being read or vouched for.</summary>
    public static int? LostDeviceBehind(this ScanState state, int signal)
    {
        int? lost = null;
        foreach (var device in state.Readings[signal].IsSilent ? state.Program.Signals.DevicesBehind[signal] : [])
        {
            lost = state.Devices[device] == DeviceState.Lost ? state.LostLater(lost, device) : lost;
        }

        return lost;
    }

    public static int? LostDeviceBehind(this ScanState state, int[] signals)
    {
        int? lost = null;
        foreach (var signal in signals)
        {
            lost = state.LostLater(lost, state.LostDeviceBehind(signal));
        }

        return lost;
    }

    /// <summary>The device that one of these factors' rules is assumed for.</summary>
    public static int? LostDeviceUnder(this ScanState state, params ReadOnlySpan<int> factors)
    {
        int? lost = null;
        foreach (var number in factors)
        {
            var factor = state.Program.Factors[number];
            for (var rule = factor.FirstRule; rule < factor.FirstRule + factor.RuleCount; rule++)
            {
                lost = state.Rules[rule].IsAssumed() ? state.LostLater(lost, state.LostDeviceBehind(state.Program.Rules[rule].Test.Signals)) : lost;
            }
        }

        return lost;
    }

    private static int? LostLater(this ScanState state, int? one, int? other) =>
        one is { } a && other is { } b && state.AlarmOf(AlarmKind.DeviceLost, b).RaisedAt > state.AlarmOf(AlarmKind.DeviceLost, a).RaisedAt ? other : one ?? other;
}
