using EdgeRisk.Model.Alarms;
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

    /// <summary>Naming one alarm of an annunciation acknowledges all of it, as it is one line to the operator.</summary>
    public Receipt Acknowledge(AckRequest request)
    {
        List<int> points = request.All ? [.. Standing.Where(point => !_alarms[point].IsShelved)]
            : request.Alarms is [_, ..] names ? WithTheirAnnunciations(names.SelectMany(Named))
            : throw new BadInputException("name the alarms to acknowledge, or ask for all");

        var action = new OperatorAction(by);
        points.RemoveAll(point => !scanner.Alarms.Acknowledge(point, action));
        return new Receipt(points.Count == 0 ? "Nothing needed acknowledging." : $"Acknowledged {Names(points)}.");
    }

    /// <summary>A shelf lasts, so it covers only what was named. A lost device stands for what it causes.</summary>
    public Receipt Shelve(ShelveRequest request)
    {
        var (length, action) = (RequestText.Length(request.For), new OperatorAction(by, RequestText.Required(request.Reason, "reason")));
        var named = Named(request.Alarm);
        if (named.DistinctBy(point => _alarms[point].Annunciation).Count() > 1)
        {
            throw new BadInputException($"'{request.Alarm}' has several alarms; shelve one of {Names(named)}");
        }

        var line = WithTheirAnnunciations(named);
        var points = ToShelve(named, line);
        RefuseTooLong(points, length);

        // The rest of a line that was named whole has returned already, and needs only an answer.
        named.Except(points).ToList().ForEach(point => scanner.Alarms.Acknowledge(point, action with { Reason = null }, reset: false));
        var apart = line.Except(points).Any(point => _alarms[point].State != AlarmState.Normal);
        scanner.Alarms.Shelve(points, now.Monotonic + length, action, apart);
        return new Receipt($"Shelved {Names(points)} for {Duration.Format(length)}.");
    }

    public Receipt Unshelve(UnshelveRequest request)
    {
        var points = WithTheirAnnunciations(Named(request.Alarm)).FindAll(point => _alarms[point].IsShelved);
        foreach (var annunciation in points.Select(point => _alarms[point].Annunciation).Distinct().ToList())
        {
            scanner.Alarms.Unshelve(annunciation, new OperatorAction(by));
        }

        return points.Count > 0 ? new Receipt($"Unshelved {Names(points)}.") : throw new BadInputException($"'{request.Alarm}' is not shelved");
    }

    private List<int> ToShelve(List<int> named, List<int> line)
    {
        var active = named.FindAll(point => _alarms[point].IsActive || _alarms[point].IsShelved);
        return named.Exists(point => _points[point].Kind == AlarmKind.DeviceLost) ? line : active.Count > 0 ? active : named;
    }

    private void RefuseTooLong(List<int> points, TimeSpan length)
    {
        var policy = scanner.State.Program.Site.Alarms;
        var strictest = points.Select(point => _points[point].Kind).MinBy(policy.LongestShelfOf);
        var longest = policy.LongestShelfOf(strictest);
        if (length > longest)
        {
            throw new BadInputException(longest == TimeSpan.Zero
                ? $"this site does not shelve {strictest.Word()} alarms"
                : $"this site shelves {strictest.Word()} alarms for at most {Duration.Format(longest)}");
        }
    }

    private List<int> Named(string? text)
    {
        var name = RequestText.Required(text, "alarm");
        var number = int.TryParse(name, out var parsed) ? parsed : -1;
        var named = Standing.Where(point => _points[point].Id == name || _points[point].Subject == name || _alarms[point].Annunciation == number).ToList();
        return named.Count > 0 ? named
            : throw new BadInputException($"there is no alarm '{name}' now; {(Standing.Any() ? $"there is {Names(Standing)}" : "there is none at all")}");
    }

    private List<int> WithTheirAnnunciations(IEnumerable<int> points)
    {
        var annunciations = points.Select(point => _alarms[point].Annunciation).ToHashSet();
        return [.. Standing.Where(point => annunciations.Contains(_alarms[point].Annunciation))];
    }

    private string Names(IEnumerable<int> points) => Lists.Some(points.Select(point => _points[point].Id));
}
