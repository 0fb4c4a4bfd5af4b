using Noma.Algorithms.Demands.Precompute;

namespace Noma.Algorithms.Demands.Powers;

/// <summary>Rates on some links and the least watts for them, kept up to date while a heuristic changes the rates.</summary>
internal sealed class Usage
{
    // Inside what a solution may pass its limits by, and past what pricing does.
    private const double Kept = 1 + 3e-13;

    private readonly Cell cell;
    private readonly Range[] own;

    /// <param name="cell">The links and the limits.</param>
    /// <param name="rates">By subcarrier, and then from the link decoded last. They are changed in place.</param>
    public Usage(Cell cell, LinkRate[] rates)
    {
        (this.cell, Rates, PowerW, own) = (cell, rates, new double[rates.Length], new Range[rates.Length]);
        (SubcarrierW, PlacesOf) = (new double[cell.SubcarrierCount], Enumerable.Range(0, rates.Length).ToLookup(UserAt));
        foreach (var (_, range) in cell.BySubcarrier(rates))
        {
            own.AsSpan(range).Fill(range);
            Set(range.Start.Value, rates[range.Start].Nats);
        }
    }

    public LinkRate[] Rates { get; }

    /// <summary>For each rate; infinite where no watts carry a subcarrier's rates.</summary>
    public double[] PowerW { get; }

    public double[] SubcarrierW { get; }

    /// <summary>Each user's places in <see cref="Rates"/>.</summary>
    public ILookup<int, int> PlacesOf { get; }

    /// <summary>The share of the budget that is used.</summary>
    public double BudgetShare => SubcarrierW.Sum() / cell.BudgetW;

    /// <summary>The factor by which the limits on power would have to stretch.</summary>
    public double Stretch => Enumerable.Range(0, Rates.Length).Select(StretchAt).Append(BudgetShare).Max();

    public static bool Keeps(double share) => share <= Kept;

    public int UserAt(int place) => cell.Links[Rates[place].Link].User;

    public int SubcarrierAt(int place) => cell.Links[Rates[place].Link].Subcarrier;

    /// <summary>The places on the same subcarrier.</summary>
    public IEnumerable<int> Beside(int place) =>
        Enumerable.Range(own[place].Start.Value, own[place].End.Value - own[place].Start.Value);

    public double SubcarrierShare(int place) => SubcarrierW[SubcarrierAt(place)] / cell.LimitW(SubcarrierAt(place));

    /// <summary>The share of a user's cap that is used.</summary>
    public double UserShare(int user)
    {
        var sumW = 0.0;
        foreach (var place in double.IsFinite(cell.UserCapW(user)) ? PlacesOf[user] : [])
        {
            sumW += PowerW[place];
        }

        return sumW / cell.UserCapW(user);
    }

    public double UserBps(int user) => PlacesOf[user].Sum(place => Rates[place].Nats * cell.BpsPerNat(SubcarrierAt(place)));

    public void Set(int place, double nats)
    {
        Rates[place] = Rates[place] with { Nats = nats };
        var totalW = cell.LeastWatts(Rates.AsSpan(own[place]), PowerW.AsSpan(own[place]));
        SubcarrierW[SubcarrierAt(place)] = double.IsFinite(totalW) ? totalW : double.PositiveInfinity;
        if (!double.IsFinite(totalW))
        {
            PowerW.AsSpan(own[place]).Fill(double.PositiveInfinity);
        }
    }

    private double StretchAt(int place) => Math.Max(SubcarrierShare(place), UserShare(UserAt(place)));
}
