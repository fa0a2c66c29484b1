using System.CommandLine;
using System.CommandLine.Parsing;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Cli.Terminal;

/// <summary>What is wrong with a command line, and how to correct it.</summary>
internal static class UsageMistakes
{
    public static IReadOnlyList<string> In(ParseResult parsed)
    {
        // Before the rest, because the options and arguments that follow it belong to the command that was meant.
        if (UnknownCommand(parsed) is var (parent, name))
        {
            return [$"unknown command '{name}'; {CommandHint(parent, name)}"];
        }

        if (parsed.Action is { ClearsParseErrors: true })
        {
            return [];
        }

        var command = parsed.CommandResult.Command;
        if (UnknownOption(parsed) is { } option)
        {
            var known = command.Options.Select(candidate => candidate.Name).Append("--help");
            return [$"unknown option '{option}'; {Nearest.Hint(option.Split('=')[0], known)}"];
        }

        if (parsed.UnmatchedTokens is [var word, ..])
        {
            return
            [
                command.Options.Any(candidate => candidate.Name == "--site") && File.Exists(word) ? $"to ask about a site file, write --site {word}"
                : $"'{word}' is one argument too many; put quotes around a value that holds spaces",
            ];
        }

        return [.. parsed.Errors.Select(error => error.SymbolResult switch
        {
            ArgumentResult { Tokens.Count: 0, Parent: CommandResult } missing => $"{missing.Argument.Name} is missing. {missing.Argument.Description}",
            OptionResult { Tokens: [var value] } given when NumberKind(given.Option) is { } kind => $"{given.Option.Name} takes {kind}, but got '{value.Value}'",
            CommandResult when command.Subcommands.Count > 0 => $"name a command: {string.Join(", ", command.Subcommands.Select(c => c.Name))}",
            _ => error.Message,
        })];
    }

    // The parser passes over a word that it does not know, and may take a later one for the command.
    private static (Command Parent, string Name)? UnknownCommand(ParseResult parsed)
    {
        var shellAsksForCompletions = parsed.Tokens is [{ Type: TokenType.Directive, Value: var directive }, ..] && directive.StartsWith("[suggest", StringComparison.Ordinal);
        if (shellAsksForCompletions || parsed.UnmatchedTokens is not [var word, ..] || word.StartsWith('-'))
        {
            return null;
        }

        var parent = parsed.RootCommandResult.Command;
        foreach (var token in parsed.Tokens.TakeWhile(token => token.Type != TokenType.Argument || token.Value != word))
        {
            if (token.Type == TokenType.Command)
            {
                parent = parent.Subcommands.First(child => child.Name == token.Value || child.Aliases.Contains(token.Value));
            }
        }

        return parent.Subcommands.Count > 0 ? (parent, word) : null;
    }

    private static string CommandHint(Command parent, string wrong)
    {
        var names = parent.Subcommands.Select(child => child.Name).ToList();
        var begun = names.FindAll(name => name.StartsWith(wrong, StringComparison.OrdinalIgnoreCase));
        var nearest = begun is [var only] ? only : Nearest.Match(wrong, names);
        return nearest is null ? $"use one of {string.Join(", ", names)}" : $"did you mean '{nearest}'?";
    }

    private static string? NumberKind(Option option) => Type.GetTypeCode(Nullable.GetUnderlyingType(option.ValueType) ?? option.ValueType) switch
    {
        TypeCode.Int32 or TypeCode.Int64 => "a whole number",
        TypeCode.Double => "a number such as 1 or 1.5",
        _ => null,
    };

    // The parser would take a misspelt option for a file or a name. After "--" it is one.
    private static string? UnknownOption(ParseResult parsed)
    {
        var arguments = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(token => token.Value);
        var loose = arguments.Concat(parsed.UnmatchedTokens).ToHashSet();
        return parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value)
            .FirstOrDefault(word => word is ['-', '-' or (>= 'a' and <= 'z'), ..] && loose.Contains(word));
    }
}
