using EdgeRisk.Model.Points;
using EdgeRisk.Model.Words;
using EdgeRisk.Scan.State;
using EdgeRisk.Scan.Time;

namespace EdgeRisk.Scan.Operating;

/// <summary>Carries out an operator's requests about alarms. It runs on the scan thread, between two scans.</summary>
internal sealed class AlarmDesk(Scanner scanner, Moment now, string by)
{
    private readonly Alarm[] _alarms = scanner.State.Alarms;
    private readonly AlarmPoint[] _points = scanner.State.AlarmPoints.All;

    private IEnumerable<int> Standing => Enumerable.Range(0, _alarms.Length).Where(point => _alarms[point].State != AlarmState.Normal);

    public Receipt Acknowledge(AckRequest request)
    {
        List<int> points = request.All ? [.. Standing]
            : request.Alarms is [_, ..] names ? [.. names.SelectMany(Find).Distinct()]
            : throw new BadInputException("name the alarms to acknowledge, or ask for all");
        var action = new OperatorAction(by);
        points.RemoveAll(point => !scanner.Alarms.Acknowledge(point, action));
        return new Receipt(points.Count == 0 ? "Nothing needed acknowledging." : $"Acknowledged {Names(points)}.");
    }

    public Receipt Shelve(ShelveRequest request)
    {
        var (length, longest) = (RequestText.Length(request.For), scanner.State.Program.Site.Alarms.LongestShelf);
        if (length > longest)
        {
            throw new BadInputException($"this site shelves alarms for at most {Duration.Format(longest)}");
        }

        var action = new OperatorAction(by, RequestText.Required(request.Reason, "reason"));
        var points = Find(request.Alarm);
        if (points.DistinctBy(point => _points[point].Kind).Count() > 1)
        {
            throw new BadInputException($"'{request.Alarm}' has several alarms; shelve one of {Names(points)}");
        }

        points.ForEach(point => scanner.Alarms.Shelve(point, now.Monotonic + length, action));
        return new Receipt($"Shelved {Names(points)} for {Duration.Format(length)}.");
    }

    public Receipt Unshelve(UnshelveRequest request)
    {
        var points = Find(request.Alarm).FindAll(point => _alarms[point].IsShelved);
        var action = new OperatorAction(by);
        points.ForEach(point => scanner.Alarms.Unshelve(point, action));
        return points.Count > 0 ? new Receipt($"Unshelved {Names(points)}.") : throw new BadInputException($"'{request.Alarm}' is not shelved");
    }

    // Naming one alarm of an annunciation means all of it, as it is one line to the operator.
    private List<int> Find(string? text)
    {
        var name = RequestText.Required(text, "alarm");
        var number = int.TryParse(name, out var parsed) ? parsed : -1;
        var annunciations = Standing
            .Where(point => _points[point].Id == name || _points[point].Subject == name || _alarms[point].Annunciation == number)
            .Select(point => _alarms[point].Annunciation)
            .ToHashSet();
        return annunciations.Count > 0
            ? [.. Standing.Where(point => annunciations.Contains(_alarms[point].Annunciation))]
            : throw new BadInputException($"there is no alarm '{name}' now; {(Standing.Any() ? $"there is {Names(Standing)}" : "there is none at all")}");
    }

    private string Names(IEnumerable<int> points) => Lists.Some(points.Select(point => _points[point].Id));
}
