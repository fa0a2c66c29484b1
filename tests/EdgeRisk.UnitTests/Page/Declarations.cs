using System.Text.RegularExpressions;

namespace EdgeRisk.UnitTests.Page;

/// <summary>Reads as much of TypeScript as describes JSON: interfaces, aliases, unions, arrays and <c>Record</c>.</summary>
internal sealed partial class Declarations
{
    private readonly Queue<string> _tokens;
    private readonly Dictionary<string, DeclaredType> _types = [];
    private readonly List<string> _interfaces = [];

    public Declarations(string text)
    {
        _tokens = new(Token().Matches(Comment().Replace(text, " ")).Select(token => token.Value));
        while (_tokens.Count > 0)
        {
            ReadDeclaration();
        }
    }

    public IReadOnlyList<string> Interfaces => _interfaces;

    /// <summary>Null for a built-in type such as <c>string</c>.</summary>
    public DeclaredType? Find(string name) => _types.GetValueOrDefault(name);

    private void ReadDeclaration()
    {
        if (Take("type"))
        {
            var alias = _tokens.Dequeue();
            Expect("=");
            _types.Add(alias, ReadType());
            Expect(";");
            return;
        }

        Expect("interface");
        var name = _tokens.Dequeue();
        var bases = Take("extends") ? Separated(",", ReadSingle) : [];
        _types.Add(name, new DeclaredType.AllOf([.. bases, ReadSingle()]));
        _interfaces.Add(name);
    }

    private DeclaredType ReadType() => Separated("|", ReadIntersection) is var choices && choices is [var only] ? only : new DeclaredType.OneOf(choices);

    private DeclaredType ReadIntersection() => Separated("&", ReadArray) is var parts && parts is [var only] ? only : new DeclaredType.AllOf(parts);

    private DeclaredType ReadArray()
    {
        var type = ReadSingle();
        while (Take("[]"))
        {
            type = new DeclaredType.ArrayOf(type);
        }

        return type;
    }

    private DeclaredType ReadSingle() => _tokens.Dequeue() switch
    {
        "(" => ReadUpTo(")"),
        "{" => ReadMembers(),
        "Record" => ReadRecord(),
        ['\'', .. var word, '\''] => new DeclaredType.Word(word),
        var name => new DeclaredType.Named(name),
    };

    private DeclaredType.RecordOf ReadRecord()
    {
        Expect("<");
        ReadUpTo(",");
        return new DeclaredType.RecordOf(ReadUpTo(">"));
    }

    private DeclaredType.Members ReadMembers()
    {
        var members = new List<DeclaredMember>();
        while (!Take("}"))
        {
            var (name, optional) = (_tokens.Dequeue(), Take("?"));
            Expect(":");
            members.Add(new DeclaredMember(name, optional, ReadType()));
            Take(";");
        }

        return new DeclaredType.Members(members);
    }

    private DeclaredType ReadUpTo(string end)
    {
        var type = ReadType();
        Expect(end);
        return type;
    }

    private List<DeclaredType> Separated(string separator, Func<DeclaredType> read)
    {
        Take(separator);
        List<DeclaredType> types = [read()];
        while (Take(separator))
        {
            types.Add(read());
        }

        return types;
    }

    private bool Take(string token) => _tokens.TryPeek(out var next) && next == token && _tokens.TryDequeue(out _);

    private void Expect(string token) => Assert.True(Take(token), $"Expected '{token}' before: {string.Join(' ', _tokens.Take(12))}");

    [GeneratedRegex(@"//[^\n]*|/\*.*?\*/", RegexOptions.Singleline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"\w+|'[^']*'|\[\]|\S")]
    private static partial Regex Token();
}
