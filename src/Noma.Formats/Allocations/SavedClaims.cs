using LanguageExt;
using Noma.Domain;
using Noma.Formats.Arrays;

namespace Noma.Formats.Allocations;

/// <summary>The fields of a solution that lie beside its powers in a MAT, NPZ or HDF5 file.</summary>
/// <param name="numbers">The numbers of each field; in a stack, drop after drop.</param>
/// <param name="status">The status, or null.</param>
/// <param name="objective">The objective's name, or null.</param>
/// <param name="hasUnreadStatus">Whether the file has a status that is not read.</param>
internal sealed class SavedClaims(Dictionary<string, double[]> numbers, string? status, string? objective, bool hasUnreadStatus)
{
    private const string OrderForm = "Give a row of users from 0 for each subcarrier, filled up with -1";
    private const string BeamsForm = "Give K × N × A complex numbers, or name their axes with --allocation-axes";

    /// <summary>The decoding order of each drop, or why it cannot be read; null if the file has none.</summary>
    private Validation<InputError, MatrixStack>? Orders { get; init; }

    /// <summary>The same for the beams.</summary>
    private Validation<InputError, MatrixStack>? Beams { get; init; }

    public bool HasOrder => Orders is not null;

    /// <summary>What was read and what was not, as sentences with no full stop.</summary>
    public IReadOnlyList<string> Notes
    {
        get
        {
            List<string> keys = status is null ? [.. numbers.Keys] : [.. numbers.Keys, ClaimsDraft.StatusKey];
            keys = objective is null ? keys : [.. keys, ClaimsDraft.ObjectiveKey];
            keys = Orders is { IsSuccess: true } ? [.. keys, OrderTable.Key] : keys;
            keys = Beams is { IsSuccess: true } ? [.. keys, SolutionFields.BeamsKey] : keys;
            List<string> notes = keys.Count == 0 ? [] : [$"read the claims {string.Join(", ", keys)}"];
            return hasUnreadStatus
                ? [.. notes, "the status is not read; to have it judged, give the solution as JSON"]
                : notes;
        }
    }

    /// <summary>
    /// The fields in the same file or struct, if the powers have a solution's name and are taken whole; otherwise none.
    /// </summary>
    public static SavedClaims Beside(string powersName, FileContents contents, MatrixChoice choice)
    {
        var parent = powersName[..(powersName.AsSpan().LastIndexOfAny('.', '/') + 1)];
        if (powersName != parent + (choice.HasAntennas ? SolutionFields.BeamsKey : ClaimsDraft.PowerKey)
            || choice is not { Slice: null, Reshape: null, DropAxis: null or 0 })
        {
            return new([], status: null, objective: null, hasUnreadStatus: false);
        }

        var numbers = ClaimsDraft.NumericKeys.Concat(ClaimsDraft.ProblemKeys)
            .Where(key => key != ClaimsDraft.PowerKey && contents.Arrays.Exists(array => array.Name == parent + key && array.Count > 0))
            .ToDictionary(
                key => key,
                key => MatrixStack.Load(contents, new(MatrixRole.Allocation) { Variable = parent + key })[0].Cells);
        var (text, status) = (Text(ClaimsDraft.StatusKey), Word(ClaimsDraft.StatusKey));
        return new(numbers, status, Word(ClaimsDraft.ObjectiveKey), hasUnreadStatus: text is not null && status is null)
        {
            Orders = Load(
                contents, parent + OrderTable.Key, OrderForm, _ => new(MatrixRole.Allocation) { BatchAxis = choice.DropAxis }),
            Beams = choice.HasAntennas
                ? null
                : Load(contents, parent + SolutionFields.BeamsKey, BeamsForm, array => AsBeams(array, choice.DropAxis is not null)),
        };

        Unusable? Text(string key) => contents.Others.Find(other => other.Name.Split('{')[0] == parent + key);

        string? Word(string key) => choice.DropAxis is null ? Text(key)?.ReadWord?.Invoke() : null;
    }

    /// <summary>
    /// The solution of one drop. A field that does not divide among the drops, such as one step for all, belongs to
    /// each.
    /// </summary>
    public ClaimsDraft Draft(Matrix powers, int drop, int drops)
    {
        var fields = numbers.ToDictionary(field => field.Key, field =>
        {
            var (each, leftOver) = Math.DivRem(field.Value.Length, drops);
            var cells = leftOver == 0 ? field.Value[(drop * each)..((drop + 1) * each)] : field.Value;
            return new JsonNumbers(2, Matrix.Own(1, cells.Length, cells));
        });
        fields[ClaimsDraft.PowerKey] = new(2, powers);
        var order = OfDrop(Orders, drops, stack => AsNumbers(stack[drop]));
        var beams = OfDrop(Beams, drops, stack => stack.Vectors(drop));
        if (order.Value is not null)
        {
            fields[OrderTable.Key] = order.Value;
        }

        return new(fields, status ?? ImpliedStatus(fields), objective)
        {
            OrderFaults = order.Faults,
            Beams = beams.Value,
            BeamFaults = beams.Faults,
        };
    }

    /// <summary>One row may be a list of either kind, as MATLAB has no other.</summary>
    private static JsonNumbers AsNumbers(LoadedMatrix order) => order.IsFlat || order.Rows == 1
        ? new(1, Matrix.Own(1, order.Cells.Length, order.Cells))
        : new(2, Matrix.Own(order.Rows, order.Columns, order.Cells));

    private static (T? Value, ValueArray<InputError> Faults) OfDrop<T>(
        Validation<InputError, MatrixStack>? field, int drops, Func<MatrixStack, T> read)
        where T : class
    {
        var found = field?.Bind(stack => stack.Count == drops
            ? Refusal.Catch("", () => read(stack))
            : new InputError(
                stack.Stored.Name, $"it has {Wording.Count(stack.Count, "drop")}, not {drops}", "Give it one for each"));
        return (found is { IsSuccess: true } valid ? valid.OrThrow() : null, found?.Errors() ?? []);
    }

    private static MatrixChoice AsBeams(StoredArray array, bool isStack) => new(MatrixRole.Allocation)
    {
        Axes = (isStack ? "drop," : "") + "user,subcarrier,antenna",
        IsInterleaved = !array.IsComplex && array.Shape.Length == (isStack ? 5 : 4),
    };

    /// <summary>Null if the file has nothing of that name. A cell or a text of that name is not passed over in silence.</summary>
    private static Validation<InputError, MatrixStack>? Load(
        FileContents contents, string name, string remedy, Func<StoredArray, MatrixChoice> choose)
    {
        var arrays = contents.Arrays.FindAll(array => array.Count > 0);
        if (arrays.Find(array => array.Name == name) is { } found)
        {
            return Refusal.Catch("", () => MatrixStack.Load(contents, choose(found) with { Variable = name }))
                .MapFail(error => new InputError(name, $"{found.ShapeText} cannot be read as that ({error.Cause})", remedy));
        }

        var names = arrays.Select(array => array.Name).Concat(contents.Others.Select(other => other.Name));
        return names.Any(other => Variables.MayHold(name, other))
            ? new InputError(name, "it is not one array of numbers", remedy)
            : (Validation<InputError, MatrixStack>?)null;
    }

    /// <summary>Beside a status that is not read, powers that are all NaN stand for no allocation.</summary>
    private string? ImpliedStatus(Dictionary<string, JsonNumbers> fields)
    {
        if (!hasUnreadStatus || !IsBlank(fields[ClaimsDraft.PowerKey]))
        {
            return null;
        }

        var namesBudget = fields.TryGetValue(ClaimsDraft.LeastPowerKey, out var leastPower) && !IsBlank(leastPower);
        return SolutionFields.Word(namesBudget ? SolutionStatus.Infeasible : SolutionStatus.Unknown);

        static bool IsBlank(JsonNumbers field) => !field.Cells.AsSpan().ContainsAnyExcept(double.NaN);
    }
}
