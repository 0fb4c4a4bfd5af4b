using Noma.Domain;

namespace Noma.Shell.Formats;

/// <summary>An array of numbers in a file, which is read only if it is chosen.</summary>
/// <param name="Name">As <c>--variable</c> takes it; empty in a format that has no names.</param>
/// <param name="Shape">The length of each axis, as the program that wrote the file shows it.</param>
/// <param name="Pour">Gives the cells to a sink in the order of the file. A complex cell gives its squared magnitude.</param>
internal sealed record StoredArray(string Name, long[] Shape, Action<CellSink> Pour)
{
    /// <summary>Whether the first axis varies fastest in the file, as in MATLAB and Fortran.</summary>
    public bool IsColumnMajor { get; init; }

    public bool IsComplex { get; init; }

    /// <summary>"sparse" or "logical" for an array that a plain one beside it is preferred to; otherwise null.</summary>
    public string? Oddity { get; init; }

    /// <summary>What only a table of text or a sheet has; otherwise null.</summary>
    public TableDetails? Table { get; init; }

    /// <summary>The number of cells, as a double since a damaged shape overflows any integer.</summary>
    public double Count => Shape.Aggregate(1.0, (count, length) => count * length);

    public string ShapeText => Shape.Length == 0 ? "one number" : string.Join(" × ", Shape);

    public override string ToString() => $"{Name} ({ShapeText}{(IsComplex ? " complex" : "")}{(Oddity is null ? "" : $" {Oddity}")})".TrimStart();
}

/// <summary>A table that has been parsed already.</summary>
/// <param name="Cells">Its numbers, row after row, which may be taken without a copy.</param>
/// <param name="Labels">The names of the rows and of the columns, each null if there are none.</param>
/// <param name="PlaceOf">Where a row and a column of the numbers are in the file.</param>
/// <param name="Notes">What was skipped or assumed.</param>
internal sealed record TableDetails(double[] Cells, IReadOnlyList<string>?[] Labels, Func<int, int, string> PlaceOf, IReadOnlyList<string> Notes);

/// <summary>Something in a file that is not an array of numbers.</summary>
/// <param name="Name">Its name.</param>
/// <param name="What">What it is instead, such as "text".</param>
internal sealed record Unusable(string Name, string What);

/// <summary>Everything that a file holds.</summary>
internal sealed record FileContents(List<StoredArray> Arrays)
{
    public List<Unusable> Others { get; } = [];

    /// <summary>Guards a reader that is about to look at one more variable, field or cell.</summary>
    public void ThrowIfFull(int nesting)
    {
        if (nesting > Limits.MaxNesting || Arrays.Count + Others.Count >= Limits.MaxVariables)
        {
            throw Refusal.Of(
                "",
                nesting > Limits.MaxNesting ? $"it is nested past the limit of {Limits.MaxNesting} levels" : $"it has more than the limit of {Limits.MaxVariables} variables, fields and cells",
                "Save the matrix in a file of its own");
        }
    }
}
