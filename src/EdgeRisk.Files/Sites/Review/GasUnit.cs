namespace EdgeRisk.Files.Sites.Review;

/// <summary>A unit is free text, and one unit of gas has several spellings.</summary>
internal static class GasUnit
{
    public static bool AreSame(string one, string other) => Spelling(one) == Spelling(other);

    private static string Spelling(string unit) => Letters(unit) switch
    {
        // The lower explosive or flammable limit in English, German and French.
        "LFL" or "UEG" or "LIE" => "LEL",
        "VV" or "V" => "VOL",
        "PPMV" => "PPM",
        var letters => letters,
    };

    private static string Letters(string unit) => string.Concat(unit.Replace('³', '3').Where(char.IsLetterOrDigit)).ToUpperInvariant();
}
