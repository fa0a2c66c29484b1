namespace EdgeRisk.Cli.Terminal;

/// <summary>The terminal's alternate screen, redrawn in place so that it does not flicker over a slow link.</summary>
internal sealed class FullScreen : IDisposable
{
    // The alternate screen, no cursor, and no wrapping, which would push the top lines out of the window.
    private const string Enter = "\e[?1049h\e[?25l\e[?7l";
    private const string Leave = "\e[?7h\e[?25h\e[?1049l";

    private readonly TextWriter _terminal = Console.Out;

    public FullScreen() => _terminal.Write(Enter);

    public static bool QuitPressed() => !Console.IsInputRedirected && Console.KeyAvailable && Console.ReadKey(intercept: true).Key is ConsoleKey.Q or ConsoleKey.Escape;

    public void Show(string text, string footer)
    {
        var (lines, room) = (text.TrimEnd('\n').Split('\n'), Math.Max(2, Console.WindowHeight - 1));
        var more = lines.Length > room ? $"   {lines.Length - room} more lines do not fit" : "";
        _terminal.Write($"\e[H{string.Concat(lines.Take(room).Select(line => $"\e[2K{line}\n"))}\e[J\e[{room + 1}H\e[7m {footer}{more} \e[0m");
    }

    public void Dispose() => _terminal.Write(Leave);
}
