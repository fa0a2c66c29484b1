using EdgeRisk.Field.Polling;

namespace EdgeRisk.Field.Board;

/// <summary>Finds the chip and the library where the site file leaves them open.</summary>
internal static class GpioChoice
{
    // A Pi 5 has several chips, whose numbers vary with the kernel. These labels are the 40-pin header's.
    private static readonly string[] HeaderLabels = ["pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835"];

    public static int HeaderChip(int[] chips, Func<int, string> labelOf)
    {
        if (chips.Length < 2)
        {
            return chips is [var only] ? only : throw new LinkException("this computer has no GPIO chip (/dev/gpiochip*)");
        }

        var labels = Array.ConvertAll(chips, chip => labelOf(chip));
        var header = Array.FindIndex(labels, HeaderLabels.Contains);
        return header >= 0 ? chips[header] : throw new LinkException(
            $"cannot tell which GPIO chip is meant; replace 'auto' with one of {string.Join(", ", chips.Zip(labels, (chip, label) => $"/dev/gpiochip{chip} ({label})"))}");
    }

    /// <summary>The major version to use. Each one's file is numbered one higher than it.</summary>
    public static int Libgpiod(int? wanted, Func<string, bool> isInstalled)
    {
        int[] versions = wanted is { } version ? [version] : [2, 1];
        return Array.Find(versions, candidate => isInstalled($"libgpiod.so.{candidate + 1}")) is > 0 and var found ? found
            : throw new LinkException(wanted is null
                ? "libgpiod is not installed; install the package libgpiod2 (Debian 12) or libgpiod3 (Debian 13)"
                : $"libgpiod {wanted} is not installed; install the package libgpiod{wanted + 1}, or remove 'libgpiod' from the device");
    }
}
