using EdgeRisk.Analysis.Causes;
using EdgeRisk.Analysis.Log;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Words;
using EdgeRisk.Scan.Memory;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Analysis.Narration;

/// <summary>Logs and remembers alarm states. Alarms that sounded together and move together are one entry.</summary>
internal sealed class AlarmLog(ScanState state, LogBook book)
{
    private readonly List<(int Point, Alarm Alarm, OperatorAction? Action)> _set = [];

    public void Set(int point, AlarmMarks marks, int annunciation, OperatorAction? action)
    {
        state.Alarms[point] = state.Alarms[point] with { Marks = marks, Annunciation = annunciation };
        _set.Add((point, state.Alarms[point], action));
    }

    public void Tell(bool announced)
    {
        var moves = new List<(Move Move, int Point)>();
        foreach (var (point, alarm, action) in _set)
        {
            var key = MemoryKey.Alarm + state.AlarmPoints.All[point].Id;
            var was = book.Recall<StoredAlarm>(key)?.ToAlarm(state.Now, state.Now.Wall) ?? default;
            book.Remember(key, alarm.State == AlarmState.Normal ? null : StoredAlarm.Of(alarm, state.Now));
            if (alarm.State != was.State || action is not null)
            {
                moves.Add((new Move(state.AlarmPoints.All[point].Kind, alarm.Annunciation, was.State, alarm.State, action), point));
            }
        }

        if (moves.Count > 0)
        {
            book.Remember(MemoryKey.Annunciation, Math.Max(book.Recall<int>(MemoryKey.Annunciation), moves.Max(move => move.Move.Annunciation)));
        }

        foreach (var together in moves.GroupBy(move => move.Move, move => move.Point))
        {
            Write(together.Key, [.. together]);
        }

        _set.Clear();
        if (announced)
        {
            ForgetRemoved();
        }
    }

    private void Write(Move move, List<int> points)
    {
        var left = TimeSpan.FromSeconds(Math.Ceiling((state.Alarms[points[0]].ShelvedUntil - state.Now.Monotonic).TotalSeconds));
        var shelf = move.To == AlarmState.Shelved ? $"Shelved for {Duration.Format(left)}: {move.Action?.Reason}. " : "";
        book.Write(LogKind.Alarm, state.AlarmPoints.All[points[0]].Id, move.From.Word(), move.To.Word(), shelf + AlarmMessages.For(state, points), move.Action?.By);
    }

    private void ForgetRemoved()
    {
        foreach (var id in book.Ids(MemoryKey.Alarm).Except(state.AlarmPoints.All.Select(point => point.Id)))
        {
            var was = book.Recall<StoredAlarm>(MemoryKey.Alarm + id)!.ToAlarm(state.Now, state.Now.Wall);
            book.Remember(MemoryKey.Alarm + id, null);
            book.Write(LogKind.Alarm, id, was.State.Word(), AlarmState.Normal.Word(), "its subject is no longer in the site file");
        }
    }

    private sealed record Move(AlarmKind Kind, int Annunciation, AlarmState From, AlarmState To, OperatorAction? Action);
}
