using EdgeRisk.Compiler;
using EdgeRisk.Compiler.Cascades;
using EdgeRisk.Engine.Diagrams;
using EdgeRisk.Files.Problems;
using EdgeRisk.Files.Sites.Review;
using EdgeRisk.Files.Text;
using EdgeRisk.Files.Yaml;
using EdgeRisk.Model;

namespace EdgeRisk.Files.Sites;

/// <summary>The way in to site files. Each method throws a <see cref="BadFileException"/> that lists every mistake.</summary>
internal static class SiteFile
{
    public const int MostBytes = 64 << 20;

    public static Site Load(string path)
    {
        var problems = new ProblemList();
        var file = TextFile.Read(path, problems, MostBytes);
        return Read(file.Text, path, problems) with { Hash = file.Sha256 };
    }

    /// <param name="file">The name that messages give, and that paths in the text are relative to.</param>
    public static Site Parse(string text, string file) =>
        Read(text, file, new ProblemList()) with { Hash = Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(text))) };

    public static RiskProgram Compile(string path)
    {
        var site = Load(path);
        try
        {
            return SiteCompiler.Compile(site);
        }
        catch (Exception error) when (error is ModelTooLargeException or CascadeTooLargeException)
        {
            throw new ProblemList().Fatal(new Place(path, 1, 1), error.Message);
        }
    }

    private static Site Read(string text, string file, ProblemList problems)
    {
        if (text.AsSpan().TrimStart() is ['<', not '<', ..])
        {
            throw problems.Fatal(new Place(file, 1, 1), "this is XML and not a site file; give an Open-PSA model to 'edgerisk evaluate', under a name that ends in .xml");
        }

        var root = YamlDocument.Parse(text, file, problems);
        var site = SiteReader.Read(root, problems);
        problems.ThrowIfErrors();
        SiteReview.Warn(site, root);
        return site with { Warnings = [.. problems.InFileOrder.Select(problem => problem.ToString())] };
    }
}
