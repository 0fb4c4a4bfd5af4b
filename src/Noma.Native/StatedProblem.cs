using Noma.Algorithms;
using Noma.Domain;

namespace Noma.Native;

/// <summary>What the JSON of a request says about its problem and its algorithm. It belongs to one thread.</summary>
internal sealed class StatedProblem
{
    public static readonly string[] ProblemKeys = FlatJson.KeysOf(InstanceKeys.Parameters);

    private (Algorithm? Unnamed, Algorithm? Chosen) last;

    public StatedProblem(FlatJson given)
    {
        Given = given;
        foreach (var parameter in InstanceKeys.Parameters)
        {
            if (parameter.IsOfLinks && given.Numbers(parameter.Key) is { Rank: > 0 })
            {
                throw InputException.Of(parameter.Key, "the settings hold only one number for it", "Give an input");
            }

            Stated = given.Value(parameter) is { } value ? Stated.With(parameter, value) : Stated;
        }
    }

    public FlatJson Given { get; }

    public InstanceReading Stated { get; } = new(new(), []) { Asked = new() };

    public Algorithm AlgorithmFor(Problem problem)
    {
        var unnamed = Solver.DefaultAlgorithm(problem);
        if (!ReferenceEquals(unnamed, last.Unnamed))
        {
            last = (unnamed, AlgorithmJson.Read(Given, unnamed));
        }

        return last.Chosen!;
    }
}
