using System.Reflection;
using System.Reflection.Emit;

namespace EdgeRisk.UnitTests.Layout;

/// <summary>Which namespaces use which, read from compiled code. So it sees a use that needs no <c>using</c> line.</summary>
internal static class CompiledUses
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Dictionary<short, OperandType> Operands = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value, code => code.OperandType);

    public static IEnumerable<Use> Of(IEnumerable<Type> types) =>
        from type in types
        where IsOurs(type)
        from used in TypesNamedBy(type).SelectMany(WithArguments)
        where IsOurs(used)
        select new Use(type.Namespace!, used.Namespace!, $"{Outermost(type).Name} uses {Outermost(used).Name}");

    private static bool IsOurs(Type type) => !type.IsGenericParameter && type.Namespace?.StartsWith("EdgeRisk.", StringComparison.Ordinal) == true;

    // Lambdas and iterators are compiled to nested types, whose names help nobody.
    private static Type Outermost(Type type) => type.DeclaringType is { } outer ? Outermost(outer) : type;

    private static IEnumerable<Type> WithArguments(Type type) =>
        type.HasElementType ? WithArguments(type.GetElementType()!) : type.GenericTypeArguments.SelectMany(WithArguments).Append(type);

    private static IEnumerable<Type> TypesNamedBy(Type type) =>
    [
        type.BaseType ?? typeof(object),
        .. type.GetInterfaces(),
        .. type.GetGenericArguments().SelectMany(parameter => parameter.GetGenericParameterConstraints()),
        .. type.GetMembers(Declared).Append(type).SelectMany(member => member.CustomAttributes).Select(attribute => attribute.AttributeType),
        .. type.GetFields(Declared).Select(field => field.FieldType),
        .. type.GetMembers(Declared).OfType<MethodBase>().SelectMany(TypesNamedBy),
    ];

    private static IEnumerable<Type> TypesNamedBy(MethodBase method) =>
    [
        (method as MethodInfo)?.ReturnType ?? typeof(void),
        .. method.GetParameters().Select(parameter => parameter.ParameterType),
        .. method.GetMethodBody()?.LocalVariables.Select(local => local.LocalType) ?? [],
        .. method.GetMethodBody()?.ExceptionHandlingClauses.Where(IsCatch).Select(clause => clause.CatchType!) ?? [],
        .. MembersInBody(method).SelectMany(TypesThatName),
    ];

    private static bool IsCatch(ExceptionHandlingClause clause) => clause.Flags == ExceptionHandlingClauseOptions.Clause;

    private static IEnumerable<Type> TypesThatName(MemberInfo member) => member switch
    {
        Type type => [type],
        MethodInfo method => [method.DeclaringType!, .. method.GetGenericArguments()],
        _ => [member.DeclaringType!],
    };

    private static IEnumerable<MemberInfo> MembersInBody(MethodBase method)
    {
        const byte twoByteCode = 0xFE;
        var code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var typeArguments = method.DeclaringType!.GetGenericArguments();
        var methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
        var at = 0;
        while (at < code.Length)
        {
            var first = code[at++];
            var operand = Operands[(short)(first == twoByteCode ? (first << 8) | code[at++] : first)];
            if (operand is OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineType or OperandType.InlineTok)
            {
                yield return method.Module.ResolveMember(BitConverter.ToInt32(code, at), typeArguments, methodArguments)!;
            }

            at += operand switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(code, at)),
                _ => 4,
            };
        }
    }
}
