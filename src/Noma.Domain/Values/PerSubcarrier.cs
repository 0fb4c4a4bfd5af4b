namespace Noma.Domain;

/// <summary>One number for all subcarriers, or one for each. A <c>double</c> or a <c>double[]</c> converts to it.</summary>
public sealed record PerSubcarrier
{
    private readonly double shared;

    /// <summary>One number for all subcarriers.</summary>
    public PerSubcarrier(double shared) => this.shared = shared;

    /// <summary>A number for each subcarrier.</summary>
    public PerSubcarrier(ValueArray<double> each) => Each = each;

    /// <summary>The list, or null if one number serves all.</summary>
    public ValueArray<double>? Each { get; }

    /// <summary>The number of one subcarrier.</summary>
    public double this[int subcarrier] => Each is { } each ? each[subcarrier] : shared;

    /// <summary>One number for all subcarriers.</summary>
    public static implicit operator PerSubcarrier(double shared) => new(shared);

    /// <summary>Copies a number for each subcarrier.</summary>
    public static implicit operator PerSubcarrier(double[] each) => new(ValueArray.Create<double>(each));

    /// <summary>The number or the list.</summary>
    public override string ToString() => Each?.ToString() ?? Numerics.Text(shared);
}
