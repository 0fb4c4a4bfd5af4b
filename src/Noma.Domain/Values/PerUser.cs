namespace Noma.Domain;

/// <summary>One number for all users, or one for each. A <c>double</c> or a <c>double[]</c> converts to it.</summary>
public sealed record PerUser
{
    private readonly double shared;

    /// <summary>One number for all users.</summary>
    public PerUser(double shared) => this.shared = shared;

    /// <summary>A number for each user.</summary>
    public PerUser(ValueArray<double> each) => Each = each;

    /// <summary>The list, or null if one number serves all.</summary>
    public ValueArray<double>? Each { get; }

    /// <summary>The number of one user.</summary>
    public double this[int user] => Each is { } each ? each[user] : shared;

    /// <summary>One number for all users.</summary>
    public static implicit operator PerUser(double shared) => new(shared);

    /// <summary>Copies a number for each user.</summary>
    public static implicit operator PerUser(double[] each) => new(ValueArray.Create<double>(each));

    /// <summary>The number or the list.</summary>
    public override string ToString() => Each?.ToString() ?? Numerics.Text(shared);
}
