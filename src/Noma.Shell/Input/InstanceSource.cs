using Noma.Domain;
using Noma.Shell.Formats;
using Noma.Shell.Formats.Arrays;
using Noma.Shell.Formats.Files;
using Noma.Shell.Formats.Json;

namespace Noma.Shell.Input;

/// <summary>Reads INPUT: an instance, JSON Lines of them, or a channel matrix that the options complete.</summary>
internal static class InstanceSource
{
    /// <summary>Opens a file, or standard input for <c>-</c>. Reading the first item says on standard error how it was understood.</summary>
    /// <exception cref="InputException">The input as a whole cannot be read.</exception>
    public static Source<Instance> Open(string path, InputSettings settings, Streams streams)
    {
        var weights = Weights.FromOption(settings, path, streams);
        return Sources.Open(path, streams, file =>
        {
            void Tell(IEnumerable<string> notes) => Sources.Tell(streams, file, notes);

            return JsonEntries.Find(file) is { } entries ? OfJson(file, entries, settings, weights, Tell) : OfMatrices(file, settings, weights, Tell);
        });
    }

    private static Source<Instance> OfJson(InputFile file, JsonEntries entries, InputSettings settings, Weights? weights, Action<IEnumerable<string>> tell)
    {
        if (weights is null && settings.WeightsChoice.Variable is not null)
        {
            throw Refusal.Of("--weights-variable", "JSON has no variables", "Name the file that holds the weights with --weights");
        }

        return Sources.OfJson(file, entries, (text, isFirst) =>
        {
            var matrix = JsonMatrix.Read(text.Span);
            var stack = matrix is null ? null : MatrixStack.Load(matrix, settings.Choice);
            var instance = stack is null ? Completion.OfInstance(text.Span, settings, weights) : Completion.OfMatrix(stack, 0, settings, weights);
            if (isFirst)
            {
                tell([.. weights?.Notes ?? [], .. Understanding.Describe(instance, settings, stack is null ? null : settings.Values)]);
            }

            return instance;
        });
    }

    private static Source<Instance> OfMatrices(InputFile file, InputSettings settings, Weights? given, Action<IEnumerable<string>> tell)
    {
        var choice = settings.Choice with { UserCount = given?.UserCount };
        var weightsAreHere = given is null && settings.WeightsChoice.Variable is not null;
        var contents = MatrixFiles.Read(file, weightsAreHere ? choice with { Variable = null } : choice);
        var weights = weightsAreHere ? Weights.FromVariable(contents, settings.WeightsChoice) : given;
        var stack = MatrixStack.Load(contents, choice with { Taken = settings.WeightsChoice.Variable });
        tell(stack.Notes);
        Completion.ThrowIfIncomplete(stack, settings, weights);
        return Sources.OfStack(file, stack, drop =>
        {
            var instance = Completion.OfMatrix(stack, drop, settings, weights);
            if (drop == 0)
            {
                tell([.. weights?.Notes ?? [], .. Understanding.Describe(instance, settings, stack.IsComplex ? ValueKind.Amplitude : settings.Values)]);
            }

            return instance;
        });
    }
}
