using Noma.Algorithms;
using Noma.Domain;

namespace Noma.Native;

/// <summary>What the JSON of a request says about its problem and its algorithm. It belongs to one thread.</summary>
internal sealed class StatedProblem
{
    public static readonly string[] ProblemKeys = Settings.KeysOf(InstanceKeys.Parameters);
    public static readonly string[] AlgorithmKeys = ["algorithm", .. Settings.KeysOf(AlgorithmParameters.All)];

    private (Algorithm? Unnamed, Algorithm? Chosen) last;

    public StatedProblem(Settings given)
    {
        Given = given;
        foreach (var parameter in InstanceKeys.Parameters)
        {
            if (parameter.IsOfLinks && given.Numbers(parameter.Key) is { Rank: > 0 })
            {
                throw Refusal.Of(parameter.Key, "the settings hold only one number for it", "Give an input");
            }

            Stated = given.Value(parameter) is { } value ? Stated.With(parameter, value) : Stated;
        }
    }

    public Settings Given { get; }

    public InstanceReading Stated { get; } = new(new(), []) { Asked = new() };

    public Algorithm AlgorithmFor(Problem problem)
    {
        var unnamed = Solver.DefaultAlgorithm(problem);
        if (!ReferenceEquals(unnamed, last.Unnamed))
        {
            last = (unnamed, AlgorithmJson.Read(Given.Only(AlgorithmKeys), unnamed).OrThrow());
        }

        return last.Chosen!;
    }
}
