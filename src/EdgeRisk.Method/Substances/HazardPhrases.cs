using System.Text.RegularExpressions;

namespace EdgeRisk.Method.Substances;

/// <summary>R-phrases and CLP statements, as data sheets write them.</summary>
internal static partial class HazardPhrases
{
    private static readonly (Hazard Hazard, string Phrases)[] Meanings =
    [
        (Hazard.VeryToxic, "R26 H330"),
        (Hazard.Toxic, "R23 H331"),
        (Hazard.Oxidising, "R7 R8 R9 H270 H271 H272"),
        (Hazard.Explosive, "R2 R6 H204 H205 H240 H241"),
        (Hazard.ExtremelyExplosive, "R3 H200 H201 H202 H203"),
        (Hazard.Flammable, "R10 H226"),
        (Hazard.HighlyFlammable, "R11 R17 H225 H228 H250"),
        (Hazard.ExtremelyFlammable, "R12 H220 H221 H224"),
        (Hazard.Environment, "R50 R51 H400 H410 H411"),
        (Hazard.ReactsWithWater, "R14 R15 R29 H260 H261 EUH014 EUH029"),
        (Hazard.ToxicInFire, "R100 R101"),
    ];

    // Phrases that exist but mean nothing to the method. Telling them from typing mistakes lets a whole data sheet be pasted in.
    private static readonly (string Prefix, int First, int Last)[] Issued =
    [
        ("R", 1, 68), ("H", 200, 211), ("H", 220, 232), ("H", 240, 242), ("H", 250, 252), ("H", 280, 281), ("H", 290, 290),
        ("H", 300, 305), ("H", 310, 320), ("H", 332, 336), ("H", 340, 341), ("H", 350, 351), ("H", 360, 362), ("H", 370, 373),
        ("H", 400, 402), ("H", 410, 413), ("H", 420, 420),
        ("EUH", 1, 1), ("EUH", 6, 6), ("EUH", 18, 19), ("EUH", 31, 32), ("EUH", 44, 44), ("EUH", 66, 66), ("EUH", 70, 71), ("EUH", 201, 212),
    ];

    /// <summary>Every known phrase and its hazards, which are none for a phrase that the method does not use.</summary>
    public static Dictionary<string, Hazard[]> Defaults()
    {
        var phrases = new Dictionary<string, Hazard[]>();
        foreach (var (hazard, codes) in Meanings)
        {
            Array.ForEach(codes.Split(' '), code => phrases[code] = [hazard]);
        }

        foreach (var (prefix, first, last) in Issued)
        {
            for (var number = first; number <= last; number++)
            {
                phrases.TryAdd(prefix == "EUH" ? $"EUH{number:000}" : $"{prefix}{number}", []);
            }
        }

        return phrases;
    }

    /// <summary>Takes "R12, R23/24/25", "r 50-53" or "H301+H331 H360FD" apart. A word that is no code comes back as it is.</summary>
    public static IEnumerable<string> Split(string text)
    {
        var prefix = "";
        foreach (Match word in Word().Matches(text))
        {
            if (!word.Groups["number"].Success)
            {
                yield return word.Value;
                continue;
            }

            prefix = word.Groups["prefix"].Success ? word.Groups["prefix"].Value.ToUpperInvariant() : prefix;
            yield return prefix + word.Groups["number"].Value;
        }
    }

    [GeneratedRegex(@"(?:(?<prefix>EUH|H|R)\s*)?(?<number>[0-9]+)(?:i|[fd]{1,2})?(?![^\s,;/+|-])|[^\s,;/+|-]+", RegexOptions.IgnoreCase)]
    private static partial Regex Word();
}
