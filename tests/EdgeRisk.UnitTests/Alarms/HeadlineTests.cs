using EdgeRisk.Model.Alarms;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Alarms;

public sealed class HeadlineTests
{
    [Fact]
    public void It_starts_with_the_main_cause_and_leaves_out_what_hardly_adds()
    {
        var alarm = Demo().Set("PT-320", 5).Scan().Set("PT-900", 1).Scan().Status.Alarms[0];

        Assert.StartsWith("Instrument air lost: ", alarm.Headline);
        Assert.EndsWith("worst P-311 seal leak, jet fire", alarm.Headline);
        Assert.Equal("Start the standby compressor, and stop P-311", alarm.Action);
        Assert.Equal("Instrument air (instrument-air) LC3 to LC0: no instrument air, PT-900 = 1 bar", Assert.Single(alarm.Causes).Text);
    }

    [Fact]
    public void Two_causes_that_are_red_only_together_are_both_named_by_their_share()
    {
        var alarm = Demo().Set("LSHH-310-bypass", 1).Set("PT-320", 2).Scan().Status.Alarms[0];

        Assert.Equal(["foam", "overfill-trip"], alarm.Causes.Select(cause => cause.Id));
        Assert.Equal("Watch the level of T-310 while filling", alarm.Causes[1].Action);

        // For two causes these are the exact Shapley shares of the method's figures: 5.0167e-8, 1.5517e-7, 5.0167e-6 and 1.5517e-5.
        BruteForce.AssertClose((5.0167e-6 - 5.0167e-8 + 1.5517e-5 - 1.5517e-7) / 2 / 1.5517e-5, alarm.Causes[0].Share!.Value, relative: 0.01);
    }

    [Fact]
    public void A_lost_device_is_one_annunciation_with_what_it_causes_under_it()
    {
        var plant = Demo();
        plant.Silent.Add("plc");

        var alarm = Assert.Single(plant.Run(60).Status.Alarms);

        Assert.Equal(("device-lost/plc", Priority.High, "plc"), (alarm.Id, alarm.Priority, alarm.Subjects[0]));
        Assert.StartsWith("Tank farm PLC lost: ", alarm.Headline);
        Assert.Contains("large-breach/pool-vce", alarm.Subjects);
    }

    [Fact]
    public void Long_names_are_cut_to_fit()
    {
        var name = new string('x', 300);
        var site = SmallSite.With($"name: {name}, rules: [{{when: x > 0, lc: 0}}]").Replace("scenario: fire,", $"scenario: fire, name: {name},");

        var headline = new BenchPlant(site).Set("x", 1).Scan().Status.Alarms[0].Headline;

        Assert.InRange(headline.Length, 90, 100);
        Assert.Contains("… lost: t, xxx", headline);
    }

    private static BenchPlant Demo()
    {
        var plant = new BenchPlant(File.ReadAllText(Checkout.File("config/demo.yaml")));
        return plant.Set("PT-320", 9).Set("PT-900", 7).Set("PT-330", 8).Scan();
    }
}
