namespace EdgeRisk.Tests.Support;

/// <summary>Finds the project's own files from wherever the tests run.</summary>
internal static class Checkout
{
    private static readonly string Root = FindRoot();

    public static string File(string relative) => Path.Combine(Root, relative);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "EdgeRisk.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run outside a checkout.");
        }

        return folder.FullName;
    }
}
