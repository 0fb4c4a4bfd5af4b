namespace Noma.Shell.Formats.Arrays;

/// <summary>What a matrix is read for.</summary>
internal enum MatrixRole
{
    Gains,
    Weights,
    Allocation,
}

/// <summary>Which matrix of a file to read, and how; null where the file is left to tell.</summary>
internal sealed record MatrixChoice(MatrixRole Role)
{
    public string? Variable { get; init; }

    public string? Slice { get; init; }

    public bool Transpose { get; init; }

    public int? BatchAxis { get; init; }

    public char? DecimalMark { get; init; }

    public int? HeaderRows { get; init; }

    public int? LabelColumns { get; init; }

    /// <summary>A variable that serves another role, and so is no candidate for this one.</summary>
    public string? Taken { get; init; }

    /// <summary>K, if the weights tell it, which settles whether a row of numbers is a header.</summary>
    public int? UserCount { get; init; }

    /// <summary>This role's option of some name, such as <c>--allocation-slice</c>.</summary>
    public string Option(string name) => Role switch
    {
        MatrixRole.Gains => $"--{name}",
        MatrixRole.Weights => $"--weights-{name}",
        _ => $"--allocation-{name}",
    };

    /// <summary>Refuses an option that would otherwise be ignored in silence, since the file holds more than a matrix.</summary>
    public void ThrowIfGiven(string what)
    {
        var given = Variable is not null ? "variable" : Slice is not null ? "slice" : Transpose ? "transpose" : BatchAxis is not null ? "batch-axis" : null;
        if (given is not null)
        {
            throw Refusal.Of(Option(given), $"it is for a file that holds only matrices, and this is {what}", "Leave it out");
        }
    }
}
