using EdgeRisk.Files.Sites.References;
using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Sites;

internal static class AlarmPolicyReader
{
    public static AlarmPolicy Read(Node? node, SiteNames names)
    {
        var defaults = new AlarmPolicy();
        using var fields = node?.Fields();
        return fields is null ? defaults : new AlarmPolicy
        {
            Settings = defaults.Settings.ToDictionary(setting => setting.Key, setting => ReadSetting(fields[setting.Key.Word()], setting.Value)),
            LongestShelf = fields["longest-shelf"]?.Duration() ?? defaults.LongestShelf,
            Button = names.Signals.Resolve(fields["acknowledge-button"]),
        };
    }

    private static AlarmSetting ReadSetting(Node? node, AlarmSetting usual)
    {
        using var fields = node?.Fields();
        return new AlarmSetting(fields?["priority"]?.Choice<Priority>() ?? usual.Priority, fields?["latch"]?.Flag() ?? usual.Latch, fields?["longest-shelf"]?.Duration());
    }
}
