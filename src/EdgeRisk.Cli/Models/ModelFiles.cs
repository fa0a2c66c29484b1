using System.CommandLine;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Cli.Models;

/// <summary>The argument of the commands that take either a site file or an Open-PSA model.</summary>
internal static class ModelFiles
{
    public static Argument<string[]> Argument() =>
        new("FILE") { Description = "A site file (YAML), or the files of one Open-PSA model (XML)", Arity = ArgumentArity.OneOrMore };

    /// <summary>The site file, or null when the files are an Open-PSA model.</summary>
    public static string? SiteAmong(string[] paths) =>
        paths.All(path => path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)) ? null
        : paths is [var site] ? site
        : throw new BadInputException($"give one site file, or only .xml files, but got {string.Join(", ", paths.Select(path => $"'{path}'"))}");
}
