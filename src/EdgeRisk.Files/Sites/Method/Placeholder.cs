using EdgeRisk.Files.Yaml;

namespace EdgeRisk.Files.Sites.Method;

/// <summary>A value written as <c>{placeholder: VALUE}</c> works as VALUE, and is warned of for as long as it stays so.</summary>
internal static class Placeholder
{
    public const string Key = "placeholder";

    public static Node? Unwrap(Node? value)
    {
        if (value?.Entries is not [var only] || !only.Name.Equals(Key, StringComparison.OrdinalIgnoreCase))
        {
            return value;
        }

        value.Warn($"{value.Label} is a placeholder; put the site's own value in place of {{{Key}: ...}}");
        only.Value.Label = value.Label;
        return only.Value;
    }
}
