namespace Noma.Domain;

/// <summary>
/// One number for all links, or one for each user on each subcarrier. A <c>double</c> or a <c>double[,]</c> converts to
/// it.
/// </summary>
public sealed record PerLink
{
    private readonly double shared;

    /// <summary>One number for all links.</summary>
    public PerLink(double shared) => this.shared = shared;

    /// <summary>A row for each user and a column for each subcarrier.</summary>
    public PerLink(Matrix each) => Each = each ?? throw new ArgumentNullException(nameof(each));

    /// <summary>The matrix, or null if one number serves all.</summary>
    public Matrix? Each { get; }

    /// <summary>The number of one user on one subcarrier.</summary>
    public double this[int user, int subcarrier] => Each is null ? shared : Each[user, subcarrier];

    /// <summary>One number for all links.</summary>
    public static implicit operator PerLink(double shared) => new(shared);

    /// <summary>Copies a number for each link.</summary>
    public static implicit operator PerLink(double[,] each) => new(Matrix.From(each));

    /// <summary>Each user's number on all of its subcarriers.</summary>
    internal static PerLink OfUsers(ReadOnlySpan<double> each, int subcarriers)
    {
        var cells = new double[each.Length * subcarriers];
        for (var user = 0; user < each.Length; user++)
        {
            cells.AsSpan(user * subcarriers, subcarriers).Fill(each[user]);
        }

        return new(Matrix.Own(each.Length, subcarriers, cells));
    }

    /// <summary>The list that <see cref="OfUsers"/> would make this of, or null.</summary>
    internal ValueArray<double>? AsUsers() =>
        Each is { } each && Enumerable.Range(0, each.Rows).All(user => !each.Row(user).ContainsAnyExcept(each[user, 0]))
            ? Enumerable.Range(0, each.Rows).Select(user => each[user, 0]).ToValueArray()
            : (ValueArray<double>?)null;

    /// <summary>The number or the matrix.</summary>
    public override string ToString() => Each?.ToString() ?? Numerics.Text(shared);
}
