using System.CommandLine;
using EdgeRisk.Model.Words;
using EdgeRisk.Simulation;

var seed = new Option<int>("--seed") { Description = "The first seed", DefaultValueFactory = _ => Random.Shared.Next(1_000_000_000) };
var steps = new Option<long>("--steps") { Description = "Stop after the seed that reaches this many steps", DefaultValueFactory = _ => 1_000_000 };
var rule = new Option<int?>("--rule") { Description = "Check only this one of the eight rules" };
var failures = new Option<int>("--failures") { Description = "Go on until this many kinds of failure are found", DefaultValueFactory = _ => 1 };
var cores = new Option<int>("--cores") { DefaultValueFactory = _ => Environment.ProcessorCount };
var command = new RootCommand("Plays random sites and histories through the scan, and checks the eight rules after every step") { seed, steps, rule, failures, cores };
command.SetAction(parsed =>
{
    var first = parsed.GetValue(seed);
    var campaign = new Campaign(first, parsed.GetValue(steps), parsed.GetValue(rule));
    campaign.Run(parsed.GetValue(cores), parsed.GetValue(failures));
    foreach (var (story, broken) in campaign.Failures.Values)
    {
        Console.WriteLine(story.Explain(broken));
    }

    foreach (var (occasion, count) in campaign.Failures.Count == 0 ? campaign.Coverage.Counts : [])
    {
        Console.WriteLine($"{count,14:N0}  {occasion.Word().Replace('-', ' ')}");
    }

    var neverArose = parsed.GetValue(rule) is null && campaign.Failures.Count == 0 ? campaign.Coverage.NeverArose.Count() : 0;
    Console.WriteLine($"{campaign.Steps:N0} steps in {campaign.Stories:N0} histories from seed {first}: {campaign.Failures.Count} failures, {neverArose} situations never arose");
    return campaign.Failures.Count + neverArose == 0 ? 0 : 1;
});
return command.Parse(args).Invoke();
