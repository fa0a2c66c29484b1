using System.Runtime.ExceptionServices;

namespace EdgeRisk.Journal.Storage;

/// <summary>
/// When a write fails in a commit, LiteDB 5.0.21 cannot dispose of the transaction, and throws again from its finalizer at
/// some later collection. That would end the process, and the alarms, over a full disk. The engine it belonged to is closed by then.
/// </summary>
internal static class FinalizerGuard
{
    /// <summary>A process has only one such handler, so this is called once.</summary>
    public static void Install() => ExceptionHandling.SetUnhandledExceptionHandler(
        error => error.StackTrace?.Contains("LiteDB.Engine.TransactionService.Finalize", StringComparison.Ordinal) == true);
}
