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
    /// <summary>The decoding order of each drop, or why it cannot be read; null if the file has none.</summary>
    private Validation<InputError, MatrixStack>? Orders { get; init; }

    /// <summary>What was read and what was not, as sentences with no full stop.</summary>
    public IReadOnlyList<string> Notes
    {
        get
        {
            List<string> keys = status is null ? [.. numbers.Keys] : [.. numbers.Keys, ClaimsDraft.StatusKey];
            keys = objective is null ? keys : [.. keys, ClaimsDraft.ObjectiveKey];
            keys = Orders is { IsSuccess: true } ? [.. keys, OrderTable.Key] : keys;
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
        if (powersName != parent + (choice.HasAntennas ? "beams" : ClaimsDraft.PowerKey) || choice is not { Slice: null, Reshape: null, DropAxis: null or 0 })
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
            Orders = OrdersIn(contents, parent + OrderTable.Key, choice.DropAxis),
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
        var faults = Orders?.Errors() ?? [];
        if (Orders is { IsSuccess: true } read && read.OrThrow() is var orders)
        {
            faults = orders.Count == drops ? [] : [new(OrderTable.Key, $"it has {orders.Count} drops, not {drops}", "Give one for each")];
            if (orders.Count == drops && orders[drop] is var order)
            {
                var isList = order.IsFlat || order.Rows == 1;
                fields[OrderTable.Key] = new(isList ? 1 : 2, Matrix.Own(isList ? 1 : order.Rows, isList ? order.Cells.Length : order.Columns, order.Cells));
            }
        }

        return new(fields, status ?? ImpliedStatus(fields), objective) { OrderFaults = faults };
    }

    private static Validation<InputError, MatrixStack>? OrdersIn(FileContents contents, string name, int? batchAxis)
    {
        if (contents.Arrays.Exists(array => array.Name == name && array.Count > 0))
        {
            return Refusal.Catch("", () => MatrixStack.Load(contents, new(MatrixRole.Allocation) { Variable = name, BatchAxis = batchAxis }));
        }

        var others = contents.Arrays.Where(array => array.Count > 0).Select(array => array.Name).Concat(contents.Others.Select(other => other.Name));
        return others.Any(other => Variables.MayHold(name, other))
            ? new InputError(name, "it is not one array of numbers", "Give a row of users from 0 for each subcarrier, filled up with -1")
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
