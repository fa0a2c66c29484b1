using EdgeRisk.Model.Words;

namespace EdgeRisk.Model.Rules;

/// <summary>Parses a rule. From loosest to tightest: or, and, not, comparisons, + and -, * and /, a sign.</summary>
internal sealed class ExpressionParser
{
    public const int LongestText = 4000;
    public const int DeepestNesting = 64;

    private static readonly (string, Operation)[] Ors = [("or", Operation.Or)];
    private static readonly (string, Operation)[] Ands = [("and", Operation.And)];
    private static readonly (string, Operation)[] Sums = [("+", Operation.Add), ("-", Operation.Subtract)];
    private static readonly (string, Operation)[] Products = [("*", Operation.Multiply), ("/", Operation.Divide)];
    private static readonly (string, Operation)[] Comparisons =
    [
        ("<", Operation.Less), ("<=", Operation.LessOrEqual), (">", Operation.Greater), (">=", Operation.GreaterOrEqual),
        ("==", Operation.Equal), ("=", Operation.Equal), ("!=", Operation.NotEqual), ("<>", Operation.NotEqual),
    ];

    private readonly List<Token> _tokens;
    private readonly List<Term> _terms = [];
    private int _next;
    private int _depth;

    private ExpressionParser(string text) => _tokens = ExpressionLexer.Split(text);

    private Token Next => _tokens[_next];

    /// <exception cref="ExpressionException">The text is no expression.</exception>
    public static Expression Parse(string text)
    {
        if (text.Length > LongestText)
        {
            throw new ExpressionException(0, $"a rule is at most {LongestText} characters; split it into several");
        }

        var parser = new ExpressionParser(text);
        parser.Or();
        return parser.Next.Kind == TokenKind.End ? new Expression(text, parser._terms) : throw parser.Unexpected("an operator such as 'and' or '<', or the end");
    }

    private void Or() => Chain(Ors, And);

    private void And() => Chain(Ands, Not);

    private void Not() => Prefixed("not", Operation.Not, Not, Comparison);

    private void Comparison()
    {
        Sum();
        if (TakeOperator(Comparisons) is { } comparison)
        {
            Sum();
            _terms.Add(comparison);
            if (TakeOperator(Comparisons) is { } second)
            {
                throw new ExpressionException(second.Offset, "comparisons cannot be chained; write 'a < b and b < c'");
            }
        }
    }

    private void Sum() => Chain(Sums, Product);

    private void Product() => Chain(Products, Signed);

    private void Signed() => Prefixed("-", Operation.Negate, Signed, Value);

    private void Value()
    {
        var token = Next;
        if (Take("("))
        {
            Bracketed();
        }
        else if (token.Kind == TokenKind.Number || Is("true") || Is("false"))
        {
            _terms.Add(new Term(Operation.Number, token.Offset, Is("true") ? 1 : token.Number));
            _next++;
        }
        else
        {
            var name = TakeName("a signal or a number");
            if (token.Kind == TokenKind.Word && Take("("))
            {
                Call(token);
            }
            else
            {
                _terms.Add(name);
            }
        }
    }

    private void Call(Token function)
    {
        switch (function.Text.ToLowerInvariant())
        {
            case "abs":
                Bracketed();
                _terms.Add(new Term(Operation.Abs, function.Offset));
                return;
            case "good":
                _terms.Add(TakeName("a signal") with { Operation = Operation.Good });
                break;
            case "healthy":
                _terms.Add(TakeName("a detector group") with { Operation = Operation.Healthy });
                break;
            default:
                throw new ExpressionException(function.Offset, $"unknown function '{function.Text}'; {Nearest.Hint(function.Text, ["good", "healthy", "abs"])}");
        }

        Close();
    }

    private void Bracketed()
    {
        Nested(Or);
        Close();
    }

    private void Close()
    {
        if (!Take(")"))
        {
            throw Unexpected("')'");
        }
    }

    private void Chain((string, Operation)[] operators, Action operand)
    {
        operand();
        while (TakeOperator(operators) is { } term)
        {
            operand();
            _terms.Add(term);
        }
    }

    private void Prefixed(string prefix, Operation operation, Action operand, Action otherwise)
    {
        if (TakeOperator([(prefix, operation)]) is { } term)
        {
            Nested(operand);
            _terms.Add(term);
        }
        else
        {
            otherwise();
        }
    }

    private void Nested(Action parse)
    {
        if (++_depth > DeepestNesting)
        {
            throw new ExpressionException(Next.Offset, $"a rule nests at most {DeepestNesting} deep");
        }

        parse();
        _depth--;
    }

    private Term TakeName(string what)
    {
        if (Next.Kind is not (TokenKind.Word or TokenKind.Quoted) || Is("and") || Is("or") || Is("not"))
        {
            throw Unexpected(what);
        }

        var token = _tokens[_next++];
        return new Term(Operation.Signal, token.Offset, Name: token.Text);
    }

    private Term? TakeOperator((string Text, Operation Operation)[] operators)
    {
        var offset = Next.Offset;
        var found = Array.FindIndex(operators, candidate => Take(candidate.Text));
        return found < 0 ? null : new Term(operators[found].Operation, offset);
    }

    private bool Is(string text) => Next.Kind != TokenKind.Quoted && Next.Text.Equals(text, StringComparison.OrdinalIgnoreCase);

    private bool Take(string text)
    {
        var taken = Is(text);
        _next += taken ? 1 : 0;
        return taken;
    }

    private ExpressionException Unexpected(string expected) =>
        new(Next.Offset, $"expected {expected}, but {(Next.Kind == TokenKind.End ? "the rule ends here" : $"found '{Next.Text}'")}");
}
