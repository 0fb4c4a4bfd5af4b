using Noma.Domain;

namespace Noma.Formats;

/// <summary>A value that was read, and what there is to say about how it was understood.</summary>
/// <typeparam name="T">What was read.</typeparam>
public sealed class Noted<T>
{
    private const string WarningMark = "warning: ";

    internal Noted(T value, params IReadOnlyList<string> remarks) => (Value, Remarks) = (value, remarks);

    /// <summary>What was read.</summary>
    public T Value { get; }

    /// <summary>What was chosen, skipped or assumed.</summary>
    public ValueArray<string> Notes => [.. Remarks.Where(remark => !IsWarning(remark))];

    /// <summary>What is implausible, such as a likely slip of units. Show these to whoever gave the input.</summary>
    public ValueArray<string> Warnings =>
        [.. Remarks.Where(IsWarning).Select(remark => remark.Replace(WarningMark, "", StringComparison.Ordinal))];

    /// <summary>Notes and warnings in their order, as the program prints them.</summary>
    internal IReadOnlyList<string> Remarks { get; }

    // A remark on the weights begins with their option.
    internal static bool IsWarning(string remark) => $": {remark}".Contains($": {WarningMark}", StringComparison.Ordinal);
}
