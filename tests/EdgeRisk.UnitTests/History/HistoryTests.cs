using EdgeRisk.Analysis.Causes;
using EdgeRisk.Analysis.History;
using EdgeRisk.Analysis.Log;
using EdgeRisk.Model.Zones;
using EdgeRisk.Service.Drawing;

namespace EdgeRisk.UnitTests.History;

public sealed class HistoryTests
{
    private static readonly DateTimeOffset Midnight = new(2026, 3, 4, 0, 0, 0, TimeSpan.Zero);

    private readonly List<LogEntry> _log = [];

    private LogSearch Search => new(query => Task.FromResult<IReadOnlyList<LogEntry>>(
        [.. (query.NewestFirst ? Enumerable.Reverse(_log) : _log).Where(entry => entry.Seq > query.After && entry.Seq < query.Before && query.Matches(entry)).Take(query.Limit)]));

    [Fact]
    public async Task A_zone_entered_before_the_period_lasts_into_it()
    {
        Start(-500, "green");
        Site(-100, "yellow");
        Site(30, "red");

        Assert.Equal((0, 30, 70, 0), await MinutesAsync(running: true));
    }

    [Fact]
    public async Task Time_before_the_start_while_starting_and_after_a_stop_is_not_watched()
    {
        Service(10, "started");
        Site(12, "green");
        Service(40, "stopped");

        Assert.Equal((28, 0, 0, 72), await MinutesAsync(running: false));
    }

    [Fact]
    public async Task A_crashed_run_counts_until_its_last_entry()
    {
        Start(0, "green");
        Write(20, LogKind.Barrier, "foam", "degraded");
        Service(70, "unclean-stop");
        Write(70, LogKind.Override, "old", "orphaned");
        Start(70, "yellow");
        Write(80, LogKind.Device, "plc", "lost");

        Assert.Equal((20, 10, 0, 70), await MinutesAsync(running: false));
        Assert.Equal((20, 30, 0, 50), await MinutesAsync(running: true));
    }

    [Fact]
    public async Task The_hours_that_the_clock_jumps_over_were_not_watched()
    {
        Start(0, "green");
        Write(70, LogKind.Service, "clock", "jumped", "the clock jumped 1h ahead; timers are not affected");

        Assert.Equal((40, 0, 0, 60), await MinutesAsync(running: true));
    }

    [Fact]
    public async Task A_jump_is_read_from_its_field_whatever_the_words()
    {
        Start(0, "green");
        Write(70, LogKind.Service, "clock", "jumped", "the time server has answered");
        _log[^1] = _log[^1] with { JumpSeconds = 3600 };

        Assert.Equal((40, 0, 0, 60), await MinutesAsync(running: true));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_quiet_run_that_crashed_counts_until_it_was_last_known_to_watch(bool journalWasSlow)
    {
        Start(0, "green");
        if (journalWasSlow)
        {
            Service(70, "started");
        }

        Service(70, "unclean-stop");
        _log[^1] = _log[^1] with { WatchedUntil = Midnight.AddMinutes(45) };
        if (!journalWasSlow)
        {
            Service(70, "started");
        }

        Site(70, "yellow");

        Assert.Equal((45, 30, 0, 25), await MinutesAsync(running: true));
    }

    [Fact]
    public async Task Red_is_kept_when_the_clock_goes_back_over_it()
    {
        Start(0, "green");
        Site(40, "red");
        Site(50, "green");
        Write(30, LogKind.Service, "clock", "jumped", "the clock jumped 30m back; timers are not affected");

        Assert.Equal((90, 0, 10, 0), await MinutesAsync(running: true));
    }

    [Fact]
    public async Task A_boot_with_a_clock_years_behind_loses_nothing_before_it()
    {
        Start(0, "red");
        Service(20, "stopped");
        Start(50 - (9000 * 1440), "green");
        Write(60, LogKind.Service, "clock", "jumped", "the clock jumped 9000d ahead; timers are not affected");

        Assert.Equal((40, 0, 20, 40), await MinutesAsync(running: true));
    }

    [Fact]
    public async Task After_lost_entries_no_zone_counts_until_one_is_logged()
    {
        Start(0, "green");
        Write(10, LogKind.Barrier, "foam", "failed");
        Write(50, LogKind.Service, "journal", "overflow");
        Site(90, "yellow");

        Assert.Equal((10, 10, 0, 80), await MinutesAsync(running: true));
    }

    [Fact]
    public async Task Random_runs_agree_with_counting_minute_by_minute()
    {
        var random = new Random(4);
        for (var round = 0; round < 200; round++)
        {
            _log.Clear();
            var (minutes, zone) = (new int[4], (int?)null);
            for (var minute = -50; minute < 150; minute++)
            {
                if (random.Next(12) == 0)
                {
                    var next = random.Next(4);
                    Action<int> change = next == 3 ? at => Service(at, "stopped") : zone is null ? at => Start(at, Word(next)) : at => Site(at, Word(next));
                    change(minute);
                    zone = next == 3 ? null : next;
                }

                minutes[zone ?? 3] += minute is >= 0 and < 100 ? 1 : 0;
            }

            Assert.Equal((minutes[0], minutes[1], minutes[2], minutes[3]), await MinutesAsync(running: true, now: 150));
        }

        static string Word(int zone) => new[] { "green", "yellow", "red" }[zone];
    }

    [Fact]
    public async Task A_second_of_red_shows_in_a_year()
    {
        Start(0, "green");
        Site(1000, "red");
        Site(1000 + (1 / 60.0), "green");
        var year = new Period(Midnight, Midnight.AddYears(1));

        var drawing = new HistoryDrawing(await RiskHistory.ReadAsync(Search, year, year.Until), TimeZoneInfo.Utc, 800).Draw();

        Assert.Contains("class=\"bar red\"", drawing.ToString());
    }

    [Fact]
    public async Task An_impairment_keeps_its_worst_state_and_counts_only_within_the_period()
    {
        Write(-300, LogKind.Barrier, "wall", "failed");
        Write(-200, LogKind.Barrier, "wall", "healthy");
        Write(-100, LogKind.Barrier, "trip", "degraded");
        Write(10, LogKind.Barrier, "foam", "degraded", "low");
        Write(20, LogKind.Barrier, "foam", "failed", "none");
        Write(30, LogKind.Barrier, "foam", "degraded", "low");
        Write(45, LogKind.Barrier, "foam", "healthy");
        Write(120, LogKind.Barrier, "trip", "healthy");
        var period = new Period(Midnight, Midnight.AddMinutes(100));

        var found = await Impairment.ReadAsync(Search, period);

        Assert.Equal([("trip", BarrierState.Degraded, "", 100), ("foam", BarrierState.Failed, "none", 35)],
            found.Select(one => (one.Barrier, one.Worst, one.Cause, one.LengthIn(period).TotalMinutes)));
    }

    /// <summary>Of the first 100 minutes: green, yellow, red and not watched.</summary>
    private async Task<(double, double, double, double)> MinutesAsync(bool running, int now = 100)
    {
        var history = await RiskHistory.ReadAsync(Search, new Period(Midnight, Midnight.AddMinutes(100)), running ? Midnight.AddMinutes(now) : null);
        double In(Zone? zone) => history.TimeIn(zone).TotalMinutes;
        return (In(Zone.Green), In(Zone.Yellow), In(Zone.Red), In(null));
    }

    private void Start(double minute, string zone)
    {
        Service(minute, "started");
        Site(minute, zone);
    }

    private void Site(double minute, string zone) => Write(minute, LogKind.Site, "site", zone);

    private void Service(double minute, string what) => Write(minute, LogKind.Service, "edgerisk", what);

    private void Write(double minute, string kind, string subject, string to, string cause = "") =>
        _log.Add(new LogEntry(Midnight.AddMinutes(minute), kind, subject, null, to, cause) { Seq = _log.Count + 1 });
}
