using System.Globalization;

namespace EdgeRisk.Model.Rules;

internal enum TokenKind
{
    End,
    Number,
    Word,
    Quoted,
    Symbol,
}

internal readonly record struct Token(TokenKind Kind, string Text, int Offset, double Number = 0);

/// <summary>Splits a rule into numbers, words and symbols. A hyphen inside a word belongs to it, as in PT-320.</summary>
internal static class ExpressionLexer
{
    private static readonly string[] Symbols = ["<=", ">=", "==", "!=", "<>", "<", ">", "=", "+", "-", "*", "/", "(", ")"];

    public static List<Token> Split(string text)
    {
        var tokens = new List<Token>();
        for (var at = 0; at < text.Length;)
        {
            if (char.IsWhiteSpace(text[at]))
            {
                at++;
                continue;
            }

            var token = Next(text, at);
            tokens.Add(token);
            at += token.Text.Length + (token.Kind == TokenKind.Quoted ? 2 : 0);
        }

        tokens.Add(new Token(TokenKind.End, "", text.Length));
        return tokens;
    }

    private static Token Next(string text, int at)
    {
        if (text[at] is '"' or '\'')
        {
            var close = text.IndexOf(text[at], at + 1);
            return close > 0 ? new Token(TokenKind.Quoted, text[(at + 1)..close], at) : throw new ExpressionException(at, "this quote is never closed");
        }

        if (Array.Find(Symbols, symbol => text.AsSpan(at).StartsWith(symbol)) is { } found)
        {
            return new Token(TokenKind.Symbol, found, at);
        }

        var end = at;
        while (end < text.Length && (IsInWord(text[end]) || IsExponentSign(text, at, end)))
        {
            end++;
        }

        var word = text[at..end];
        return end == at ? throw new ExpressionException(at, $"'{text[at]}' has no meaning in a rule; {HintFor(text[at])}")
            : double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? new Token(TokenKind.Number, word, at, number)
            : new Token(TokenKind.Word, word, at);
    }

    private static bool IsInWord(char c) =>
        char.IsLetterOrDigit(c) || char.IsSurrogate(c) || c is '-' or '_' or '.' or ':'
        || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    // The plus of 1E+05.
    private static bool IsExponentSign(string text, int start, int at) =>
        text[at] == '+' && at > start + 1 && text[at - 1] is 'e' or 'E' && text[start..(at - 1)].All(c => char.IsAsciiDigit(c) || c == '.');

    private static string HintFor(char c) => c switch
    {
        ',' => "write decimals with a point",
        '&' or '|' or '!' => "write 'and', 'or' and 'not' as words",
        '%' => "write numbers without their unit",
        _ => "put quotes around a tag that holds it",
    };
}
