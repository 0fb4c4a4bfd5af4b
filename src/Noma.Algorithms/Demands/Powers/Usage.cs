using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Powers;

/// <summary>Rates on some links and the least watts for them, kept up to date while a heuristic changes the rates.</summary>
internal sealed class Usage
{
    // Inside what a solution may pass its limits by, and past what pricing does.
    private const double Kept = 1 + 3e-13;

    private const long MostWork = 20_000_000;

    private readonly Cell cell;
    private readonly Work work;
    private readonly long until;
    private readonly Range[] own;

    /// <param name="cell">The links and the limits.</param>
    /// <param name="rates">By subcarrier, and then from the link decoded last. They are changed in place.</param>
    /// <param name="work">Where the work is counted.</param>
    public Usage(Cell cell, LinkRate[] rates, Work work)
    {
        (this.work, until) = (work, work.Spent + MostWork);
        (this.cell, Rates, PowerW, own) = (cell, rates, new double[rates.Length], new Range[rates.Length]);
        (SubcarrierW, PlacesOf) = (new double[cell.SubcarrierCount], Enumerable.Range(0, rates.Length).ToLookup(UserAt));
        foreach (var (_, range) in cell.BySubcarrier(rates))
        {
            own.AsSpan(range).Fill(range);
            Refresh(range.Start.Value);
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
    public double Stretch => Enumerable.Range(0, Rates.Length).Select(SubcarrierShare)
        .Concat(PlacesOf.Select(places => UserShare(places.Key)))
        .Append(BudgetShare)
        .Max();

    /// <summary>Whether a heuristic has changed it for long enough, and should give up.</summary>
    public bool IsSpent => work.Spent > until;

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
        work.Spend((PlacesOf[user].Count() / 2) - 30);
        foreach (var place in double.IsFinite(cell.UserCapW(user)) ? PlacesOf[user] : [])
        {
            sumW += PowerW[place];
        }

        return sumW / cell.UserCapW(user);
    }

    public double UserBps(int user) => PlacesOf[user].Sum(place => Rates[place].Nats * cell.BpsPerNat(SubcarrierAt(place)));

    /// <summary>Changes some rates, by rising place, and with them the watts of their subcarriers.</summary>
    public void Set(ReadOnlySpan<int> places, Func<int, double> natsAt)
    {
        for (var index = 0; index < places.Length; index++)
        {
            var place = places[index];
            Rates[place] = Rates[place] with { Nats = natsAt(place) };
            if (index + 1 == places.Length || places[index + 1] >= own[place].End.Value)
            {
                Refresh(place);
            }
        }
    }

    private void Refresh(int place)
    {
        work.Spend((2 * (own[place].End.Value - own[place].Start.Value)) - 30);
        var totalW = cell.LeastWatts(Rates.AsSpan(own[place]), PowerW.AsSpan(own[place]));
        SubcarrierW[SubcarrierAt(place)] = double.IsFinite(totalW) ? totalW : double.PositiveInfinity;
        if (!double.IsFinite(totalW))
        {
            PowerW.AsSpan(own[place]).Fill(double.PositiveInfinity);
        }
    }
}
