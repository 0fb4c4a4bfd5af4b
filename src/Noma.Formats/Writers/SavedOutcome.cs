using Noma.Domain;

namespace Noma.Formats.Writers;

/// <summary>The arrays of an outcome, kept without its problem's gains until it is known whether more follow.</summary>
internal sealed class SavedOutcome(Problem problem, Outcome outcome)
{
    private readonly bool omitsProblemKeys = SolutionFields.OmitsProblemKeys(problem, outcome);
    private readonly List<SavedArray> every = SavedArray.Every(problem, outcome);

    /// <summary>The arrays for a file that holds no other outcome.</summary>
    public List<SavedArray> Alone { get; } = SavedArray.Of(problem, outcome);

    /// <summary>In the order of their lines. If one needs the keys of problems, all have them.</summary>
    /// <exception cref="InputException">They differ in size.</exception>
    public static List<SavedArray> Stack(IEnumerable<(long Line, SavedOutcome Outcome)> batch)
    {
        var inOrder = batch.OrderBy(each => each.Line).ToList();
        var allOmit = inOrder.TrueForAll(each => each.Outcome.omitsProblemKeys);
        return SavedArray.Stack(inOrder.ConvertAll(each => (each.Line, allOmit ? each.Outcome.Alone : each.Outcome.every)));
    }
}
