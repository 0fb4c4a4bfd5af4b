using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Master;

/// <summary>
/// The primal simplex method for the largest gain. Each group's shares sum to its count, which is kept by writing its
/// columns as differences from one <em>key</em> column (generalised upper bounding), so the basis has only the size of the
/// rows. It only suggests prices and shares: both are checked by others, so it may stop early.
/// </summary>
internal sealed class Simplex
{
    // How far below 0 the ratio test lets a value go, for the sake of a larger pivot.
    private const double Slack = 1e-13;

    // A basis is unsound if a row misses its limit, or a value is below 0, by this much.
    private const double Sound = 1e-8;

    private readonly Work work;
    private readonly double[] limits;
    private readonly double[] counts;
    private readonly List<Column>[] groups;
    private readonly List<Column> loose;
    private readonly Column[] keys;
    private readonly Column[] basis;
    private readonly double[] values;
    private readonly double[] keyValues;
    private readonly double[] direction;
    private readonly double[] keyDirection;
    private readonly List<int> moved = [];
    private readonly int[] touchedPlaces;
    private readonly Shortlist shortlist;
    private readonly Inverse inverse;
    private double smallestPivot;
    private int touchedCount;
    private int pivotsSinceInverted = -1;

    /// <param name="limits">The right side of each row; all rows are equations.</param>
    /// <param name="counts">What the shares of each group sum to.</param>
    /// <param name="groups">
    /// The columns of each group. The caller may add some, and remove those that are not basic.
    /// </param>
    /// <param name="loose">
    /// The columns of no group. They begin with +1 and −1 for each row, so any start is feasible.
    /// </param>
    /// <param name="work">Where the work is counted.</param>
    public Simplex(double[] limits, double[] counts, List<Column>[] groups, List<Column> loose, Work work)
    {
        (this.limits, this.counts, this.groups, this.loose, this.work) = (limits, counts, groups, loose, work);
        (keys, keyValues, keyDirection) = (new Column[groups.Length], new double[groups.Length], new double[groups.Length]);
        (basis, values, direction) = (new Column[limits.Length], new double[limits.Length], new double[limits.Length]);
        (inverse, Prices, touchedPlaces) = (new(limits.Length), new double[limits.Length], new int[limits.Length]);
        shortlist = new(groups, loose, keys, Prices, work);
    }

    public double[] Prices { get; }

    /// <summary>The places where the direction is not 0.</summary>
    private ReadOnlySpan<int> Touched => touchedPlaces.AsSpan(0, touchedCount);

    /// <summary>The basic columns with their values.</summary>
    public IEnumerable<(Column Column, double Share)> Solution() => keys.Zip(keyValues).Concat(basis.Zip(values));

    /// <summary>What a column would gain at <see cref="Prices"/> by entering the basis.</summary>
    public double Advantage(Column column) => shortlist.Advantage(column);

    /// <summary>
    /// Pivots until no column gains more than a tolerance. The gains may have changed since the last call.
    /// </summary>
    public void Solve(double[] likelyPrices, double tolerance, long until)
    {
        if (pivotsSinceInverted < 0)
        {
            Start(likelyPrices);
        }

        // Items that are nearly alike can make the basis nearly singular. The way out is to begin again, with more care.
        for (smallestPivot = 1e-11; !TrySolve(tolerance, until) && smallestPivot < 1e-4; smallestPivot *= 1e3)
        {
            Start(likelyPrices);
        }
    }

    private bool TrySolve(double tolerance, long until)
    {
        Refine();
        shortlist.Clear();
        var mostPivots = 50 * (limits.Length + groups.Length);
        for (var pivots = 0; pivots < mostPivots && work.Spent < until; pivots++)
        {
            if (shortlist.Entering(tolerance) is not ({ } column, var gain) || !Pivot(column, gain))
            {
                break;
            }

            pivotsSinceInverted++;
            if (pivotsSinceInverted > 50 + (2 * limits.Length) && !(Invert() && Refine()))
            {
                return false;
            }
        }

        return Refine() || (Invert() && Refine());
    }

    /// <summary>Each group takes its best column, and the unit columns make up what the rows then lack.</summary>
    private void Start(double[] prices)
    {
        foreach (var (column, _) in pivotsSinceInverted < 0 ? [] : Solution())
        {
            column.IsBasic = false;
        }

        for (var group = 0; group < groups.Length; group++)
        {
            keys[group] = groups[group].MaxBy(column => column.Surplus(prices))!;
            keys[group].IsBasic = true;
        }

        limits.CopyTo(values, 0);
        Subtract(values, keys, counts);

        inverse.SetToIdentity();
        for (var row = 0; row < limits.Length; row++)
        {
            var isNegative = values[row] < 0;
            basis[row] = loose[(2 * row) + (isNegative ? 1 : 0)];
            basis[row].IsBasic = true;
            inverse[row][row] = isNegative ? -1 : 1;
            values[row] = Math.Abs(values[row]);
        }

        Array.Clear(Prices);
        pivotsSinceInverted = 0;
    }

    /// <summary>Inverts the basis afresh, since updates gather rounding. False if it has become singular.</summary>
    private bool Invert()
    {
        var (placed, placedValues) = (new Column[basis.Length], new double[basis.Length]);
        inverse.SetToIdentity();
        foreach (var (column, value) in basis.Zip(values).OrderBy(basic => basic.Item1.Entries.Length))
        {
            Express(column);
            var (place, largest) = (-1, 1e-14);
            for (var index = 0; index < placed.Length; index++)
            {
                if (placed[index] is null && Math.Abs(direction[index]) > largest)
                {
                    (place, largest) = (index, Math.Abs(direction[index]));
                }
            }

            if (place < 0)
            {
                return false;
            }

            Replace(place, gain: 0);
            (placed[place], placedValues[place]) = (column, value);
        }

        placed.CopyTo(basis, 0);
        placedValues.CopyTo(values, 0);
        pivotsSinceInverted = 0;
        return true;
    }

    /// <summary>
    /// Corrects the prices and the values by what their equations still miss, and says whether all is sound.
    /// </summary>
    private bool Refine()
    {
        for (var place = 0; place < basis.Length; place++)
        {
            direction[place] = Advantage(basis[place]);
        }

        for (var row = 0; row < basis.Length; row++)
        {
            Prices[row] += Lines.Dot(inverse[row], direction);
        }

        SettleKeys();
        limits.CopyTo(direction, 0);
        Subtract(direction, keys, keyValues);
        Subtract(direction, basis, values);
        for (var row = 0; row < basis.Length; row++)
        {
            Lines.AddScaled(values, inverse[row], direction[row]);
        }

        SettleKeys();
        work.Spend((basis.Length * basis.Length / 24) + keys.Length + basis.Length);
        return Array.TrueForAll(direction, miss => Math.Abs(miss) < Sound)
            && Array.TrueForAll(values, value => value > -Sound)
            && Array.TrueForAll(keyValues, value => value > -Sound);
    }

    private static void Subtract(double[] rows, Column[] columns, double[] shares)
    {
        for (var index = 0; index < columns.Length; index++)
        {
            foreach (var (row, amount) in columns[index].Entries)
            {
                rows[row] -= amount * shares[index];
            }
        }
    }

    private void SettleKeys()
    {
        counts.CopyTo(keyValues, 0);
        for (var place = 0; place < basis.Length; place++)
        {
            if (basis[place].Group is not Column.NoGroup and var group)
            {
                keyValues[group] -= values[place];
            }
        }
    }

    /// <summary>Sets the direction: how much of each basic column one unit of a column displaces.</summary>
    private void Express(Column column)
    {
        Array.Clear(direction);
        inverse.AddSolved(direction, column.Entries, 1);
        if (column.Group != Column.NoGroup)
        {
            inverse.AddSolved(direction, keys[column.Group].Entries, -1);
        }

        touchedCount = 0;
        for (var place = 0; place < direction.Length; place++)
        {
            touchedPlaces[touchedCount] = place;
            touchedCount += Math.Abs(direction[place]) > Inverse.Dust ? 1 : 0;
        }
    }

    private bool Pivot(Column entering, double gain)
    {
        Express(entering);
        var (place, group, step) = Leaving(entering);
        if (double.IsInfinity(step))
        {
            return false;
        }

        Lines.AddScaled(values, direction, -step);
        foreach (var each in moved)
        {
            keyValues[each] -= step * keyDirection[each];
        }

        entering.IsBasic = true;
        place = place >= 0 ? place : HandOverKey(group);
        if (place < 0)
        {
            (keys[group].IsBasic, keys[group], keyValues[group]) = (false, entering, step);
            return true;
        }

        if (group >= 0)
        {
            Express(entering);
        }

        Replace(place, gain);
        (basis[place].IsBasic, basis[place], values[place]) = (false, entering, step);
        return true;
    }

    private void Replace(int place, double gain)
    {
        var lines = inverse.Replace(place, direction, Touched, Prices, gain);
        work.Spend((lines * (16 + Math.Min(basis.Length, 4 * touchedCount)) / 64) + (basis.Length / 2));
    }

    /// <summary>
    /// The basic column or the key that reaches 0 first. Of near ties it takes the largest pivot, as Harris does.
    /// </summary>
    private (int Place, int Group, double Step) Leaving(Column entering)
    {
        FindKeyDirection(entering);
        var longest = double.PositiveInfinity;
        foreach (var place in Touched)
        {
            longest = Math.Min(longest, Room(values[place], direction[place], Slack));
        }

        foreach (var group in moved)
        {
            longest = Math.Min(longest, Room(keyValues[group], keyDirection[group], Slack));
        }

        var (leaving, largest) = ((-1, -1, double.PositiveInfinity), smallestPivot);
        foreach (var place in Touched)
        {
            if (direction[place] > largest && Room(values[place], direction[place], 0) is var step && step <= longest)
            {
                (leaving, largest) = ((place, -1, step), direction[place]);
            }
        }

        foreach (var group in moved)
        {
            if (keyDirection[group] > largest
                && Room(keyValues[group], keyDirection[group], 0) is var step && step <= longest)
            {
                (leaving, largest) = ((-1, group, step), keyDirection[group]);
            }
        }

        return leaving;

        double Room(double value, double fall, double slack) =>
            fall > smallestPivot ? ((value > 0 ? value : 0) + slack) / fall : double.PositiveInfinity;
    }

    private void FindKeyDirection(Column entering)
    {
        foreach (var group in moved)
        {
            keyDirection[group] = 0;
        }

        moved.Clear();
        Move(entering.Group, 1);
        foreach (var place in Touched)
        {
            Move(basis[place].Group, -direction[place]);
        }

        void Move(int group, double fall)
        {
            if (group == Column.NoGroup || fall == 0)
            {
                return;
            }

            if (keyDirection[group] == 0)
            {
                moved.Add(group);
            }

            // Never exactly 0 again, so that the group is listed once.
            keyDirection[group] = keyDirection[group] + fall is not 0 and var sum ? sum : 1e-300;
        }
    }

    /// <summary>
    /// Swaps a key with another basic column of its group, and returns that place; −1 if the group has no other.
    /// </summary>
    private int HandOverKey(int group)
    {
        var place = Array.FindIndex(basis, column => column.Group == group);
        if (place < 0)
        {
            return place;
        }

        for (var other = place; other < basis.Length; other++)
        {
            for (var row = 0; row < basis.Length && basis[other].Group == group; row++)
            {
                inverse[row][place] = other == place ? -inverse[row][place] : inverse[row][place] - inverse[row][other];
            }
        }

        (keys[group], basis[place]) = (basis[place], keys[group]);
        (keyValues[group], values[place]) = (values[place], keyValues[group]);
        return place;
    }
}
