using EdgeRisk.Compiler;
using EdgeRisk.Compiler.Signals;
using EdgeRisk.Model.Signals;

namespace EdgeRisk.Scan.Signals;

/// <summary>Turns readings bad when their status, heartbeat or stillness says that they cannot be trusted.</summary>
internal sealed class SignalChecks(RiskProgram program)
{
    private readonly Running[] _checks = [.. program.Site.SignalChecks.Select(check => new Running(check, program.Signals))];

    public void Apply(Span<Reading> readings, TimeSpan now)
    {
        foreach (var check in _checks)
        {
            if (check.Judge(readings, now) is var fault and not SignalFault.None && readings[check.Signal].IsGood)
            {
                readings[check.Signal] = Reading.Missing(fault);
            }
        }
    }

    /// <summary>A reload must not give a frozen signal a fresh start.</summary>
    public void TakeOver(SignalChecks old)
    {
        var running = old._checks.ToDictionary(check => check.Model.Signal);
        foreach (var check in _checks.Where(check => running.ContainsKey(check.Model.Signal)))
        {
            check.TakeOver(running[check.Model.Signal]);
        }
    }

    private sealed class Running(SignalCheck model, SignalIndex signals)
    {
        private readonly CompiledTest? _valid = model.ValidWhen is { } test ? signals.Compile(test) : null;
        private readonly int _heartbeat = model.Heartbeat is { } heartbeat ? signals[heartbeat.Signal] : -1;
        private Stillness _beat;
        private Stillness _own;

        public SignalCheck Model => model;

        public int Signal { get; } = signals[model.Signal];

        public SignalFault Judge(ReadOnlySpan<Reading> readings, TimeSpan now)
        {
            var frozen = _own.Lasted(readings[Signal], now) >= model.Frozen;
            var stopped = _heartbeat >= 0 && (_beat.Lasted(readings[_heartbeat], now) >= model.Heartbeat?.Within || !readings[_heartbeat].IsGood);
            return _valid is not null && _valid.Evaluate(readings) != 1 ? SignalFault.StatusInvalid
                : stopped ? SignalFault.HeartbeatStopped
                : frozen ? SignalFault.Frozen
                : SignalFault.None;
        }

        public void TakeOver(Running old) => (_beat, _own) = (old._beat, old._own);
    }

    /// <summary>How long a value has not moved. A gap in the readings is no movement.</summary>
    private struct Stillness
    {
        private double? _value;
        private TimeSpan _since;

        public TimeSpan Lasted(Reading reading, TimeSpan now)
        {
            if (reading.IsGood && reading.Value != _value)
            {
                (_value, _since) = (reading.Value, now);
            }

            return _value is null ? TimeSpan.Zero : now - _since;
        }
    }
}
