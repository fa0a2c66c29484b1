using EdgeRisk.Compiler;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Scan.State;
using EdgeRisk.Scan.Time;

namespace EdgeRisk.Scan.Memory;

internal sealed record StoredAlarm(bool Active, bool Unacknowledged, bool Latched, int Annunciation, StoredTime Raised, StoredTime? ShelvedUntil)
{
    public bool Assumed { get; init; }

    public bool Worsened { get; init; }

    public ushort Sources { get; init; }

    public StoredCover? Cover { get; init; }

    /// <summary>A detector group's signals, by which its alarms find it again if it is renamed.</summary>
    public IReadOnlyList<string>? Detectors { get; init; }

    public static StoredAlarm Of(Alarm alarm, int point, ScanState state, RedCovers covers)
    {
        var (subject, now) = (state.AlarmPoints.All[point], state.Now);
        var shelvedUntil = alarm.IsShelved ? StoredTime.Of(alarm.ShelvedUntil, now) : null;
        return new(alarm.IsActive, alarm.IsSounding, alarm.Has(AlarmMarks.Latched), alarm.Annunciation, StoredTime.Of(alarm.RaisedAt, now), shelvedUntil)
        {
            Assumed = alarm.Has(AlarmMarks.Assumed),
            Worsened = alarm.Has(AlarmMarks.Worsened),
            Sources = alarm.Sources,
            Cover = subject.Kind == AlarmKind.Red ? StoredCover.Of(covers, subject.SubjectNumber, state.Program) : null,
            Detectors = subject.Kind.IsAboutDetectors() ? state.Program.Site.Detectors[subject.SubjectNumber].Signals : null,
        };
    }

    public Alarm ToAlarm(Moment now, DateTimeOffset calendar)
    {
        var marks = (Active ? AlarmMarks.Active : 0) | (Unacknowledged ? AlarmMarks.Unacknowledged : 0) | (Latched ? AlarmMarks.Latched : 0)
            | (ShelvedUntil is null ? 0 : AlarmMarks.Shelved) | (Assumed ? AlarmMarks.Assumed : 0) | (Worsened ? AlarmMarks.Worsened : 0);
        return new(marks | AlarmMarks.FromBeforeStart, Annunciation, Raised.ToMonotonic(now, calendar), ShelvedUntil?.ToMonotonic(now, calendar) ?? default, Sources);
    }
}

/// <summary>A red alarm's cover, with its barriers by id.</summary>
internal sealed record StoredCover(double Figure, double KnownFigure, Dictionary<string, byte> Losses)
{
    public static StoredCover? Of(RedCovers covers, int scenario, RiskProgram program)
    {
        var (figures, losses) = (covers.Figures[scenario], new Dictionary<string, byte>());
        var barriers = covers.BarriersOf(scenario);
        for (var place = 0; place < barriers.Length; place++)
        {
            if (covers.LossesOf(scenario)[place] is not Loss.None and var loss)
            {
                losses[program.Site.Barriers[barriers[place]].Id] = (byte)loss;
            }
        }

        return double.IsFinite(figures.Figure + figures.KnownFigure) ? new(figures.Figure, figures.KnownFigure, losses) : null;
    }

    public static void Restore(StoredCover? stored, RedCovers covers, int scenario, RiskProgram program)
    {
        covers.Figures[scenario] = new(stored?.Figure ?? double.NaN, stored?.KnownFigure ?? double.NaN);
        var barriers = covers.BarriersOf(scenario);
        for (var place = 0; place < barriers.Length; place++)
        {
            covers.LossesOf(scenario)[place] = (Loss)(stored?.Losses.GetValueOrDefault(program.Site.Barriers[barriers[place]].Id) ?? 0);
        }
    }
}
