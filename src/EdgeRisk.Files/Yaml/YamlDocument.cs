using EdgeRisk.Files.Problems;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace EdgeRisk.Files.Yaml;

/// <summary>Turns YAML text into <see cref="Node"/>s, within limits that hold for what aliases expand to as well.</summary>
internal sealed class YamlDocument
{
    public const int MostValues = 4_000_000;
    public const int DeepestNesting = 200;

    private readonly Dictionary<AnchorName, Parsed> _anchors = [];
    private readonly Parser _parser;
    private readonly string _file;
    private readonly ProblemList _problems;
    private int _values;

    private YamlDocument(string text, string file, ProblemList problems) =>
        (_parser, _file, _problems) = (new Parser(new StringReader(text)), file, problems);

    /// <exception cref="BadFileException">The text is not YAML, or is past a limit.</exception>
    public static Node Parse(string text, string file, ProblemList problems)
    {
        var document = new YamlDocument(text, file, problems);
        try
        {
            return document.ReadOnlyDocument();
        }
        catch (YamlException error)
        {
            throw document.Refusal(error, text.Split('\n'));
        }
        catch (InvalidOperationException)
        {
            // The scanner gives up in this way on some unclosed brackets.
            throw problems.Fatal(document.PlaceOf(document._parser.Current?.End ?? Mark.Empty), "not valid YAML; check the brackets and quotes after this place");
        }
    }

    // Tabs and no-break spaces cannot be seen in an editor, so they are named. The parser reports a tab at the start of its block.
    private BadFileException Refusal(YamlException error, string[] lines)
    {
        if (error.Message.Contains(" tab") && Array.FindIndex(lines, line => line.TrimStart(' ').StartsWith('\t')) is >= 0 and var tabbed)
        {
            return _problems.Fatal(new Place(_file, tabbed + 1, 1), "not valid YAML; indent with spaces, not tabs");
        }

        var pasted = lines.Skip((int)error.Start.Line - 1).Take(2).Any(line => line.Contains('\u00a0'));
        return _problems.Fatal(PlaceOf(error.Start), $"not valid YAML: {error.Message.TrimEnd('.')}; "
            + (pasted ? "there is a no-break space here, as from a word processor; type an ordinary space" : "check the indentation, brackets and quotes here"));
    }

    private Node ReadOnlyDocument()
    {
        _parser.Consume<StreamStart>();
        if (!_parser.TryConsume<DocumentStart>(out _))
        {
            throw _problems.Fatal(new Place(_file, 1, 1), "the file is empty, or holds only comments; describe the site in it");
        }

        var root = Read(0).Node;
        _parser.Consume<DocumentEnd>();
        while (_parser.TryConsume<DocumentStart>(out var next))
        {
            if (!Read(0).Node.IsEmpty)
            {
                _problems.Error(PlaceOf(next.Start), "a second YAML document starts here; remove the '---' line");
            }

            _parser.Consume<DocumentEnd>();
        }

        return root;
    }

    private Parsed Read(int depth)
    {
        var start = _parser.Consume<ParsingEvent>();
        var place = PlaceOf(start.Start);
        if (start is AnchorAlias alias)
        {
            var target = _anchors.GetValueOrDefault(alias.Value)
                ?? throw _problems.Fatal(place, $"'*{alias.Value}' refers to no finished '&{alias.Value}' above it; quote the text if it is not an alias");
            Spend(target.Values, depth + target.Height, place);
            return target;
        }

        var before = _values;
        Spend(1, depth, place);
        var children = new List<Parsed>();
        if (start is not Scalar)
        {
            while (!_parser.TryConsume<MappingEnd>(out _) && !_parser.TryConsume<SequenceEnd>(out _))
            {
                children.Add(Read(depth + 1));
            }
        }

        var node = start switch
        {
            Scalar scalar => ScalarAt(place, scalar),
            SequenceStart => new Node(place, _problems) { Items = [.. children.Select(child => child.Node)] },
            _ => new Node(place, _problems) { Entries = Pair(children) },
        };
        var parsed = new Parsed(node, _values - before, children.Count == 0 ? 0 : 1 + children.Max(child => child.Height));
        if (start is NodeEvent { Anchor: { IsEmpty: false } anchor })
        {
            _anchors[anchor] = parsed;
        }

        if (start is NodeEvent { Tag: { IsEmpty: false } tag })
        {
            // "when: !running" would otherwise lose its "!" without a word.
            _problems.Error(place, $"YAML reads '{tag}' as a type tag, which a site file does not use; for negation write 'not', and quote text that starts with '!'");
        }

        return parsed;
    }

    private Node ScalarAt(Place place, Scalar scalar) => new(place, _problems)
    {
        Scalar = scalar is { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } ? null : scalar.Value.Trim(),
        TextOffset = scalar.Start.Line != scalar.End.Line ? null : scalar.Style == ScalarStyle.Plain ? 0 : 1,
    };

    private static List<Entry> Pair(List<Parsed> children)
    {
        var entries = new OrderedDictionary<string, Entry>();
        var merged = new List<Entry>();
        for (var i = 0; i < children.Count; i += 2)
        {
            var (key, value) = (children[i].Node, children[i + 1].Node);
            if (key.Scalar is not { Length: > 0 } name)
            {
                key.Error("a key must be a word");
                continue;
            }

            value.Label = $"'{name}'";
            foreach (var item in value.Items ?? [])
            {
                item.Label = $"an item of '{name}'";
            }

            if (name == "<<")
            {
                merged.AddRange(value.List().SelectMany(block => block.Named()));
            }
            else if (!entries.TryAdd(name, new Entry(name, key, value)))
            {
                key.Error($"duplicate '{name}', first given on line {entries[name].Key.Place.Line}; remove or rename one");
            }
        }

        merged.ForEach(entry => entries.TryAdd(entry.Name, entry));
        return [.. entries.Values];
    }

    private void Spend(int values, int depth, Place place)
    {
        if ((_values += values) > MostValues)
        {
            throw _problems.Fatal(place, $"the file holds more than {MostValues:N0} values, counting what its aliases repeat");
        }

        if (depth > DeepestNesting)
        {
            throw _problems.Fatal(place, $"nesting is deeper than {DeepestNesting} levels");
        }
    }

    private Place PlaceOf(Mark mark) => new(_file, (int)mark.Line, (int)mark.Column);

    private sealed record Parsed(Node Node, int Values, int Height);
}
