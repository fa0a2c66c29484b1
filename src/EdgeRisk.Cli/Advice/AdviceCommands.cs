using System.CommandLine;

namespace EdgeRisk.Cli.Advice;

internal static class AdviceCommands
{
    public static Command[] All => [AdviseCommand.Create(), ExplainCommand.Create(), WhatIfCommand.Create(), ImportanceCommand.Create(), ReplayCommand.Create()];
}
