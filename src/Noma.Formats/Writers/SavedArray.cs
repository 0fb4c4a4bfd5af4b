using Noma.Domain;

namespace Noma.Formats.Writers;

/// <summary>A field of a result, as MAT and NPZ hold it.</summary>
/// <param name="Name">Its name in JSON.</param>
/// <param name="Shape">Its axes; none for one value.</param>
internal abstract record SavedArray(string Name, int[] Shape)
{
    public long Count => Shape.Aggregate(1L, (count, length) => count * length);

    /// <summary>Numbers, each given by its index when they are listed row after row.</summary>
    public sealed record Numbers(string Name, int[] Shape, Func<long, double> At) : SavedArray(Name, Shape)
    {
        /// <summary>The imaginary parts, or null for real numbers.</summary>
        public Func<long, double>? ImaginaryAt { get; init; }
    }

    public sealed record Texts(string Name, int[] Shape, Func<long, string> At) : SavedArray(Name, Shape);

    public sealed record Group(string Name, List<SavedArray> Fields) : SavedArray(Name, []);

    /// <summary>The fields of one solution. A null number is NaN, and a null name is empty.</summary>
    public static List<SavedArray> Of(Instance instance, Solution solution) =>
        SolutionFields.Of(instance, solution).ConvertAll(Of);

    /// <summary>The fields of one outcome. With no allocation, the rates and the powers keep their shapes and are NaN.</summary>
    public static List<SavedArray> Of(Problem problem, Outcome outcome) => SolutionFields.Of(problem, outcome).ConvertAll(Of);

    /// <summary>As <see cref="SolutionFields.Every(Problem, Outcome)"/>, for <see cref="Stack"/>.</summary>
    public static List<SavedArray> Every(Problem problem, Outcome outcome) =>
        SolutionFields.Every(problem, outcome).ConvertAll(Of);

    /// <summary>
    /// The fields that several solutions share, each with a first axis for the solutions, and <c>line</c> to tell which
    /// these are.
    /// </summary>
    /// <exception cref="InputException">They differ in size.</exception>
    public static List<SavedArray> Stack(IReadOnlyList<(long Line, List<SavedArray> Fields)> solutions)
    {
        var lines = new Numbers("line", [solutions.Count], index => solutions[(int)index].Line);
        return [lines, .. StackFields(WithEvenBeams(WithEvenOrders([.. solutions.Select(solution => solution.Fields)])))];
    }

    /// <summary>If any solution has beams, those without get NaN, so that none is lost.</summary>
    private static List<List<SavedArray>> WithEvenBeams(List<List<SavedArray>> solutions)
    {
        return solutions.SelectMany(fields => fields).FirstOrDefault(AreBeams) is Numbers beams
            ? solutions.ConvertAll(fields =>
                fields.Exists(AreBeams) ? fields : [.. fields, beams with { At = _ => double.NaN, ImaginaryAt = _ => 0 }])
            : solutions;

        static bool AreBeams(SavedArray field) => field.Name == SolutionFields.BeamsKey;
    }

    /// <summary>If any solution has a decoding order, each gets one of the widest's shape, so that none is lost.</summary>
    private static List<List<SavedArray>> WithEvenOrders(List<List<SavedArray>> solutions)
    {
        var orders = solutions.ConvertAll(fields => fields.Find(field => field.Name == OrderTable.Key) as Numbers);
        if (orders.OfType<Numbers>().MaxBy(order => order.Shape[1]) is not { Shape: [_, var width] } widest)
        {
            return solutions;
        }

        return [.. solutions.Zip(
            orders, List<SavedArray> (fields, order) => [.. fields.Where(field => field != order), Widened(order)])];

        Numbers Widened(Numbers? order) => order is not { Shape: [var rows, var own] } ? widest with { At = _ => double.NaN } : new(
            order.Name,
            [rows, width],
            index => index % width < own ? order.At((index / width * own) + (index % width))
                : double.IsNaN(order.At(0)) ? double.NaN
                : OrderTable.Filler);
    }

    private static SavedArray Of(SolutionField field) => field.Value switch
    {
        List<SolutionField> fields => new Group(field.Key, fields.ConvertAll(Of)),
        Allocation power => new Numbers(
            field.Key, [power.UserCount, power.SubcarrierCount], index =>
                power[(int)(index / power.SubcarrierCount), (int)(index % power.SubcarrierCount)]),
        OrderTable order => new Numbers(
            field.Key, [order.Lists.Count, order.Width], index => order[(int)(index / order.Width), (int)(index % order.Width)]),
        AntennaArray beams => new Numbers(
            field.Key, [beams.UserCount, beams.SubcarrierCount, beams.AntennaCount], index => beams.AsSpan()[(int)index].Real)
        {
            ImaginaryAt = index => beams.AsSpan()[(int)index].Imaginary,
        },
        ValueArray<double> numbers => new Numbers(field.Key, [numbers.Count], index => numbers[(int)index]),
        ValueArray<string> texts => new Texts(field.Key, [texts.Count], index => texts[(int)index]),
        long count => new Numbers(field.Key, [], _ => count),
        string text => new Texts(field.Key, [], _ => text),
        NoNumbers none => new Numbers(field.Key, none.Shape, _ => double.NaN) { ImaginaryAt = none.IsComplex ? _ => 0 : null },
        null when field.Key is "name" or "reason" => new Texts(field.Key, [], _ => ""),
        var number => new Numbers(field.Key, [], _ => (double?)number ?? double.NaN),
    };

    private static List<SavedArray> StackFields(List<List<SavedArray>> solutions) =>
        [.. solutions.SelectMany(fields => fields).GroupBy(field => field.Name).Where(same =>
            same.Count() == solutions.Count).Select(same => StackField([.. same]))];

    private static SavedArray StackField(List<SavedArray> same)
    {
        var (first, size) = (same[0], same[0].Count);
        if (!same.TrueForAll(field => field.Shape.SequenceEqual(first.Shape)))
        {
            throw Refusal.Of(
                "",
                "the instances differ in size, so their solutions do not stack into arrays",
                "Write them as .jsonl or .csv");
        }

        return first switch
        {
            Numbers =>
                new Numbers(
                    first.Name,
                    [same.Count, .. first.Shape],
                    index => ((Numbers)same[(int)(index / size)]).At(index % size))
                {
                    ImaginaryAt = first is Numbers { ImaginaryAt: not null }
                        ? index => ((Numbers)same[(int)(index / size)]).ImaginaryAt!(index % size)
                        : null,
                },
            Texts =>
                new Texts(
                    first.Name,
                    [same.Count, .. first.Shape],
                    index => ((Texts)same[(int)(index / size)]).At(index % size)),
            _ => new Group(first.Name, StackFields(same.ConvertAll(field => ((Group)field).Fields))),
        };
    }
}
