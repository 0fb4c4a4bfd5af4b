using LanguageExt;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Formats.Arrays;
using Noma.Formats.Bytes;
using Noma.Formats.Entries;
using Noma.Formats.Instances;
using Noma.Formats.Json;
using Noma.Formats.Sweeps;

namespace Noma.Formats;

/// <summary>Reads the bytes of a file in any format that <c>noma</c> takes. The content tells the format.</summary>
public static class FromBytes
{
    /// <summary>One matrix, with its numbers as they are stored. A complex number gives its squared magnitude.</summary>
    /// <param name="bytes">Text, JSON, MAT, NumPy, HDF5 or Excel.</param>
    /// <param name="choice">Where the matrix is, if the file leaves that open.</param>
    public static Validation<InputError, Noted<Matrix>> Matrix(ReadOnlyMemory<byte> bytes, MatrixChoice? choice = null) =>
        Refusal.Catch("", () => ReadMatrix(new BytesInMemory(bytes), Checked(choice ?? new(), MatrixRole.Gains)));

    /// <summary>
    /// One instance: its JSON, or a channel matrix that the choices complete. It refuses a batch or a problem.
    /// </summary>
    /// <param name="bytes">Text, JSON, MAT, NumPy, HDF5 or Excel.</param>
    /// <param name="choices">What completes a matrix, or overrides the fields of an instance.</param>
    public static Validation<InputError, Noted<Instance>> Instance(
        ReadOnlyMemory<byte> bytes, InstanceChoices? choices = null) =>
        Refusal.Catch("", () =>
        {
            var listing = List(bytes, choices ?? new());
            if (listing.IsBatch())
            {
                throw Refusal.Of("", "it is a batch", $"Read it with {nameof(FromBytes)}.{nameof(Instances)}");
            }

            var only = listing.Items.First().Read().OrThrow();
            return new Noted<Instance>(OnlyInstance(only.Value), [.. listing.Notes, .. only.Remarks]);
        });

    /// <summary>Every instance of JSON Lines or of a stack, or else the errors of every bad one.</summary>
    /// <param name="bytes">Text, JSON, JSON Lines, MAT, NumPy, HDF5 or Excel.</param>
    /// <param name="choices">What completes each matrix, or overrides the fields of each instance.</param>
    public static Validation<InputError, Noted<ValueArray<Instance>>> Instances(
        ReadOnlyMemory<byte> bytes, InstanceChoices? choices = null) => ReadAll(bytes, choices, OnlyInstance);

    /// <summary>
    /// As <see cref="Instances"/>, with what each asks of its instance, such as minimum rates. One will do.
    /// </summary>
    /// <param name="bytes">Text, JSON, JSON Lines, MAT, NumPy, HDF5 or Excel.</param>
    /// <param name="choices">What completes each matrix, or overrides the fields of each instance.</param>
    public static Validation<InputError, Noted<ValueArray<Problem>>> Problems(
        ReadOnlyMemory<byte> bytes, InstanceChoices? choices = null) => ReadAll(bytes, choices, problem => problem);

    /// <summary>The merged rows of sweeps, such as all shards of one.</summary>
    /// <param name="files">Each CSV file, with the name by which errors and the report call it.</param>
    public static Validation<InputError, Noted<SweepResults>> Sweep(
        params IEnumerable<(string Name, ReadOnlyMemory<byte> Bytes)> files) => Refusal.Catch("", () =>
        {
            var results = SweepReader.Merge(files.Select(file => new BytesInMemory(file.Bytes, file.Name)));
            return new Noted<SweepResults>(results, [.. results.Notes]);
        });

    private static Validation<InputError, Noted<ValueArray<T>>> ReadAll<T>(
        ReadOnlyMemory<byte> bytes, InstanceChoices? choices, Func<Problem, T> take) => Refusal.Catch("", () =>
        {
            var listing = List(bytes, choices ?? new());
            var results = listing.Items.Select(Read).ToList();
            var errors = results.SelectMany(result => result.Errors());
            var all = Validated.Unless(errors, () => results.ConvertAll(result => result.OrThrow())).OrThrow();
            return new Noted<ValueArray<T>>([.. all.Select(each => each.Value)], [.. listing.Notes, .. all[0].Remarks]);

            Validation<InputError, Noted<T>> Read(SourceItem<Noted<Problem>> item) =>
                item.Read().Bind(noted => Refusal.Catch(item.Place, () => new Noted<T>(take(noted.Value), noted.Remarks)));
        });

    private static Instance OnlyInstance(Problem problem) => problem.IsPlain
        ? problem.Instance
        : throw new InputException(ProblemRules.Refuse(problem.ToDraft(), $"{nameof(FromBytes)}.{nameof(Problems)}"));

    private static Noted<Matrix> ReadMatrix(InputBytes file, MatrixChoice choice)
    {
        if (choice.DropAxis is not null)
        {
            throw Refusal.Of(choice.Option(choice.Axes is null ? "batch-axis" : "axes"), "one matrix is no batch", "Take one with a slice");
        }

        var opening = choice.ImagVariable is null ? choice : choice with { Variable = null };
        var contents = JsonEntries.Find(file) is { } entries ? JsonMatrix.Read(entries) : MatrixFiles.Read(file, opening);
        var stack = contents is null
            ? throw Refusal.Of("", "this JSON is not a list of rows", "Write one like [[1, 0.4], [0.1, 0.2]]")
            : MatrixStack.Load(contents, choice);
        string[] squared = stack.HasAntennas ? ["the numbers were read as squared norms over the antennas"]
            : stack.IsComplex ? ["the numbers are complex, and were read as squared magnitudes"] : [];
        return new(Domain.Matrix.Own(stack.Rows, stack.Columns, stack[0].Cells), [.. stack.Notes, .. squared]);
    }

    private static Listing<Problem> List(ReadOnlyMemory<byte> bytes, InstanceChoices choices)
    {
        var listing = InstanceSource.List(new BytesInMemory(bytes), Checked(choices));
        return listing.Faults.Count == 0 ? listing : throw new InputException(listing.Faults);
    }

    /// <summary>The quantities are left to the rules of an instance.</summary>
    private static InstanceChoices Checked(InstanceChoices choices)
    {
        if (choices.Values is { } kind && !Enum.IsDefined(kind))
        {
            throw Refusal.Of("--values", "it is not known", $"Use a member of {nameof(ValueKind)}");
        }

        if (choices.Weights is not null || !choices.WeightsMatrix.NamesAPart)
        {
            ThrowIfUnused(choices.WeightsMatrix);
        }

        return choices with
        {
            Asked = [.. ListsOf(choices)],
            Matrix = Checked(choices.Matrix, MatrixRole.Gains),
            WeightsMatrix = Checked(choices.WeightsMatrix, MatrixRole.Weights),
            Noise = NoiseOf(choices),
            GivenWeights = choices.Weights is { } weights ? UserNumbers.Of(InstanceParameters.Weights, [.. weights]) : null,
        };
    }

    private static IEnumerable<Override> ListsOf(InstanceChoices choices)
    {
        if (choices.LinkNoiseW is { } noise)
        {
            var (parameter, matrix) =
                (InstanceParameters.Noise, new LoadedMatrix(noise.Rows, noise.Columns, noise.ToRowMajor()));
            yield return NoiseOf(choices) is null
                ? new(parameter, Numbers: UserNumbers.FromMatrix(parameter, "--noise", matrix, []))
                : throw Refusal.Of("--noise", "it is given both for each link and for all", "Give one of them");
        }

        if (choices.MinRateMatrix is { } rates)
        {
            yield return rates.NamesAPart
                ? new(ProblemParameters.MinRate, InInput: Checked(
                    MatrixChoice.ForList(ProblemParameters.MinRate, rates), MatrixRole.Weights))
                : throw Refusal.Of(
                    nameof(InstanceChoices.MinRateMatrix), "it names nothing", "Name a variable or a column");
        }
    }

    private static NoiseLevel? NoiseOf(InstanceChoices choices) => (choices.NoiseW, choices.NoiseDbmPerHz) switch
    {
        (null, null) => null,
        ({ } powerW, null) => new(powerW, IsDensity: false),
        (null, { } dbmPerHz) => new(Units.FromDecibels(dbmPerHz - 30), IsDensity: true),
        _ => throw Refusal.Of("--noise", "it is given both as a power and as a density", "Give one of them"),
    };

    private static void ThrowIfUnused(MatrixChoice ofWeights)
    {
        if (ofWeights != new MatrixChoice(MatrixRole.Weights))
        {
            throw Refusal.Of(
                nameof(InstanceChoices.WeightsMatrix),
                "it is for weights in a variable or a column of the input",
                "Name the variable and give no list of weights, or leave it out");
        }
    }

    private static MatrixChoice Checked(MatrixChoice given, MatrixRole role) => (given with { Role = role }) switch
    {
        { DecimalMark: not (null or '.' or ',') } bad =>
            throw Refusal.Of(bad.Option("decimal"), "it is no decimal mark", "Give a point or a comma"),
        { HeaderRows: < 0 } bad => throw Refusal.Of(bad.Option("header-rows"), "it is negative", "Give 0 or more"),
        { LabelColumns: < 0 } bad => throw Refusal.Of(bad.Option("label-columns"), "it is negative", "Give 0 or more"),
        var choice => choice,
    };
}
