using System.CommandLine;
using EdgeRisk.Cli.Commissioning;
using EdgeRisk.Cli.Log;
using EdgeRisk.Cli.Models;
using EdgeRisk.Cli.Sites;
using EdgeRisk.Cli.Study;
using EdgeRisk.Cli.Terminal;

var root = new RootCommand("Live ARAMIS bow-tie frequencies and alarms at the plant. EdgeRisk advises; it is not a safety instrumented system.");
Command[] commands = [CheckCommand.Create(), EvaluateCommand.Create(), .. LogCommands.All, .. StudyCommands.All, .. ModelCommands.All, .. CommissioningCommands.All];
Array.ForEach(commands, root.Subcommands.Add);

return await CommandRunner.RunAsync(root, args);
