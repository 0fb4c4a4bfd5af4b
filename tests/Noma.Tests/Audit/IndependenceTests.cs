using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Noma.Algorithms.Audit;
using Noma.Algorithms.Audit.SecondOpinion;
using Noma.Algorithms.Certificates;
using Noma.Algorithms.Demands;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Tests.Audit;

/// <summary>Reads the compiled code of the second opinion and the checker, its lambdas and iterators too, for every type that it touches.</summary>
public sealed class IndependenceTests
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    [Theory]
    [InlineData(typeof(LagrangianDual))]
    [InlineData(typeof(Checker))]
    public void A_judge_uses_nothing_of_Noma_but_the_domain(Type judge)
    {
        var used = UsedBy(judge.Namespace!);

        Assert.Contains(typeof(Instance), used);
        Assert.DoesNotContain(used, type => type.Assembly == typeof(LagrangianDual).Assembly && type.Namespace != judge.Namespace && !IsCompilersOwn(type));
    }

    [Theory]
    [InlineData(typeof(ExactSolver))]
    [InlineData(typeof(DemandSolver))]
    public void A_solver_uses_nothing_of_the_judges(Type solver) =>
        Assert.DoesNotContain(UsedBy(solver.Namespace!), type => type.Namespace == typeof(LagrangianDual).Namespace || type.Namespace == typeof(Checker).Namespace);

    // SinrGuess only picks the points of tangents, and any point gives a true bound.
    [Fact]
    public void The_checker_calls_no_logarithm_or_exponential_but_its_own()
    {
        Assert.Contains("Log1P", ElementaryCalls(typeof(LagrangianDual)));
        Assert.Empty(ElementaryCalls(typeof(Checker)));

        static IEnumerable<string> ElementaryCalls(Type judge) =>
            from member in MentionedBy(judge.Namespace!, except: typeof(SinrGuess)).OfType<MethodInfo>()
            where member.DeclaringType!.Namespace != judge.Namespace && Regex.IsMatch(member.Name, "^(Log|Exp|Pow)(2|10|1P|P1|M1)?$")
            select member.Name;
    }

    // The auditor names the solver only inside method bodies.
    [Fact]
    public void The_reading_finds_a_solver_where_one_is_called() => Assert.Contains(typeof(ExactSolver), UsedBy(typeof(Auditor).Namespace!));

    private static bool IsCompilersOwn(Type type) => type.Namespace is null && (type.DeclaringType ?? type).IsDefined(typeof(CompilerGeneratedAttribute));

    private static HashSet<Type> UsedBy(string space) => [.. MentionedBy(space).SelectMany(TypesIn)];

    /// <summary>In a namespace and those inside it.</summary>
    private static IEnumerable<MemberInfo> MentionedBy(string space, Type? except = null) =>
        from type in typeof(LagrangianDual).Assembly.GetTypes()
        where $"{type.Namespace}.".StartsWith($"{space}.", StringComparison.Ordinal) && (type.DeclaringType ?? type) != except
        from member in type.GetMembers(Declared).Concat(type.GetInterfaces()).Append(type.BaseType ?? type)
        from mentioned in member is MethodBase method ? Operands(method).Append(member) : [member]
        select mentioned;

    private static IEnumerable<Type> TypesIn(MemberInfo member) => member switch
    {
        Type { HasElementType: true } type => TypesIn(type.GetElementType()!),
        Type { IsGenericParameter: true } => [],
        Type type => type.GenericTypeArguments.SelectMany(TypesIn).Append(type),
        FieldInfo field => [.. TypesIn(field.FieldType), .. TypesIn(field.DeclaringType!)],
        MethodBase method => method.GetParameters().Select(parameter => parameter.ParameterType)
            .Concat(method is MethodInfo info ? [info.ReturnType, .. info.GetGenericArguments()] : [])
            .Append(method.DeclaringType!)
            .SelectMany(TypesIn),
        _ => [],
    };

    private static IEnumerable<MemberInfo> Operands(MethodBase method)
    {
        var body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (var at = 0; at < body.Length;)
        {
            var code = Codes[body[at] == OpCodes.Prefix1.Value ? (short)((body[at] << 8) | body[at + 1]) : body[at]];
            at += code.Size;
            if (code.OperandType is OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineType or OperandType.InlineTok)
            {
                var methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
                yield return method.Module.ResolveMember(BitConverter.ToInt32(body, at), method.DeclaringType!.GetGenericArguments(), methodArguments)!;
            }

            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(body, at)),
                _ => 4,
            };
        }
    }
}
