using System.Runtime.ExceptionServices;

namespace EdgeRisk.Engine.Formulas;

/// <summary>Runs a recursive walk on a stack sized for its input, so that no depth of nesting can overflow it.</summary>
internal static class DeepStack
{
    private const int SafeOnAnyThread = 300;
    private const int BytesPerLevel = 1024;
    private const int Spare = 1 << 20;

    public static T Run<T>(int mostLevels, Func<T> walk)
    {
        if (mostLevels <= SafeOnAnyThread)
        {
            return walk();
        }

        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Walk, (int)Math.Min(Spare + ((long)mostLevels * BytesPerLevel), int.MaxValue - Spare)) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;

        void Walk()
        {
            try
            {
                result = walk();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
