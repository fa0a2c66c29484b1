using EdgeRisk.Model.Signals;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Signals;

public sealed class SignalCheckTests
{
    [Fact]
    public void An_inhibited_detector_that_reads_zero_is_bad_by_its_status_register()
    {
        var plant = new BenchPlant(SmallSite.With(signal: "valid-when: y == 0"));

        Assert.Equal(Quality.Good, QualityOfX(plant.Scan()));
        Assert.Equal(Quality.Bad, QualityOfX(plant.Set("y", 4).Scan()));
        Assert.Equal(Quality.Bad, QualityOfX(plant.Spoil("y", SignalFault.IllegalAddress).Scan()));
        Assert.Equal(Quality.Good, QualityOfX(plant.Set("y", 0).Scan()));
    }

    [Fact]
    public void A_detector_that_freezes_is_bad_when_its_heartbeat_stops()
    {
        var plant = new BenchPlant(SmallSite.With(signal: "heartbeat: {signal: y, within: 2s}"));

        Assert.All(Enumerable.Range(0, 5), beat => Assert.Equal(Quality.Good, QualityOfX(plant.Set("y", beat).Run(1.5))));
        Assert.Equal(Quality.Bad, QualityOfX(plant.Run(0.7)));
        Assert.Equal(Quality.Bad, QualityOfX(plant.Spoil("y", SignalFault.DeviceException).Scan().Set("y", 4).Scan()));
        Assert.Equal(Quality.Good, QualityOfX(plant.Set("y", 5).Scan()));
    }

    [Fact]
    public void A_value_that_never_moves_is_frozen_until_it_does()
    {
        var plant = new BenchPlant(SmallSite.With(signal: "frozen: 10s")).Set("x", 5);

        Assert.Equal(Quality.Good, QualityOfX(plant.Run(9.9)));
        Assert.Equal("frozen", plant.Run(0.3).Status.Signals[0].Problem);
        Assert.Equal(Quality.Good, QualityOfX(plant.Set("x", 5.01).Scan()));
    }

    [Fact]
    public void A_status_that_is_itself_distrusted_vouches_for_nothing()
    {
        var plant = new BenchPlant(SmallSite.With(signal: "valid-when: y == 0").Replace("holding-register: 1,", "holding-register: 1, valid-when: not z,"));

        Assert.Equal(Quality.Bad, QualityOfX(plant.Set("z", 1).Scan()));
    }

    private static Quality QualityOfX(BenchPlant plant) => plant.Status.Signals[0].Quality;
}
