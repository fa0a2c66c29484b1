using System.Globalization;
using EdgeRisk.Files.Problems;

namespace EdgeRisk.Files.OpenPsa;

/// <summary>Works out numeric expressions. A random deviate counts as its mean. NaN stands for a mistake that has been reported.</summary>
internal sealed class Expressions(double missionHours, Trail trail, ProblemList problems)
{
    private readonly Dictionary<Definition, double> _parameters = [];
    private int _pathTests;

    /// <summary>The event-tree path that <c>test-</c> expressions ask about, if any.</summary>
    public EventPath? Path { get; set; }

    public double Probability(Element expression, string what)
    {
        var value = Value(expression);
        return value is < 0 or > 1 ? Refuse(expression, $"{what} is {value}; it must be from 0 to 1") : value;
    }

    public double Parameter(Definition parameter, Element reference)
    {
        if (!_parameters.TryGetValue(parameter, out var value))
        {
            var pathTests = _pathTests;
            trail.Enter(parameter, reference);
            value = Value(parameter.Element.Children[0]);
            trail.Leave();
            if (pathTests == _pathTests)
            {
                _parameters[parameter] = value;
            }
        }

        return value;
    }

    public double Value(Element expression)
    {
        trail.Step(expression);
        var parts = expression.Children;
        return expression.Tag switch
        {
            "float" or "int" => double.Parse(expression["value"]!, NumberStyles.Float),
            "bool" => expression.IsTrue ? 1 : 0,
            "system-mission-time" => missionHours,
            "parameter" => Parameter(expression.Target!, expression),
            "test-initiating-event" or "test-functional-event" => TestPath(expression),
            "ite" => Value(parts[Value(parts[0]) != 0 ? 1 : 2]),
            "switch" => Value(parts.SkipLast(1).FirstOrDefault(choice => Value(choice.Children[0]) != 0)?.Children[1] ?? parts[^1]),
            "histogram" => Apply(expression, [parts[0], .. parts.Skip(1).SelectMany(bin => bin.Children)]),
            _ => Apply(expression, parts),
        };
    }

    private double TestPath(Element test)
    {
        _pathTests++;
        var holds = test.Tag == "test-initiating-event" ? Path?.InitiatingEvent == test.Name : Path?.States.GetValueOrDefault(test.Name) == test["state"];
        return holds ? 1 : 0;
    }

    private double Apply(Element expression, List<Element> parts)
    {
        var arguments = parts.ConvertAll(Value).ToArray();
        if (arguments.Any(double.IsNaN))
        {
            return double.NaN;
        }

        if (Operations.Objection(expression.Tag, arguments) is { } objection)
        {
            return Refuse(expression, $"<{expression.Tag}> needs {objection}, but has {string.Join(", ", arguments)}");
        }

        var value = Operations.Apply(expression.Tag, arguments);
        return double.IsFinite(value) ? value : Refuse(expression, $"<{expression.Tag}> of {string.Join(", ", arguments)} is not a finite number; check its arguments");
    }

    private double Refuse(Element expression, string message)
    {
        problems.Error(expression.Place, message);
        return double.NaN;
    }
}
