namespace EdgeRisk.Field.Modbus.Client;

/// <summary>How long an exchange waits.</summary>
/// <param name="Pause">Silence on the bus before each request.</param>
/// <param name="GiveUp">Asked while waiting; true ends the exchange with an <see cref="OperationCanceledException"/>.</param>
internal readonly record struct Pace(TimeSpan Timeout, TimeSpan Pause, Func<bool> GiveUp);
