namespace EdgeRisk.Engine.OpenPsa;

/// <summary>The probability that a component is down at a given time. Rates are per hour and times in hours.</summary>
internal static class FailureLaws
{
    /// <summary>1 - exp(-rate * time), in a form that keeps its digits when the result is tiny.</summary>
    public static double Exponential(double rate, double time)
    {
        var half = Math.Tanh(rate * time / 2);
        return 2 * half / (1 + half);
    }

    /// <summary>The GLM law: it moves from the probability of failure on demand towards the balance of failure and repair.</summary>
    public static double Repairable(double onDemand, double failureRate, double repairRate, double time)
    {
        var rate = failureRate + repairRate;
        return rate == 0 ? onDemand : Math.Min(1, (onDemand * Math.Exp(-rate * time)) + (failureRate / rate * Exponential(rate, time)));
    }

    public static double Weibull(double scale, double shape, double start, double time) =>
        time <= start ? 0 : Exponential(1, Math.Pow((time - start) / scale, shape));

    /// <summary>At the very time of a test, this is the value just before it.</summary>
    public static double TestedAndMendedAtOnce(double rate, double interval, double firstTest, double time) =>
        Exponential(rate, time <= firstTest ? time : (time - firstTest) % interval is > 0 and var sinceTest ? sinceTest : interval);
}
