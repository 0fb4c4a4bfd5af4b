using System.Runtime.InteropServices;
using Noma.Algorithms.Demands.Precompute;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Heuristics;

/// <summary>
/// An assignment with rates, while a heuristic builds it. If the other users keep their rates, one user's rate R on a
/// subcarrier costs an <em>effective noise</em> times exp(R) − 1 watts, so its best rates are a water-filling.
/// </summary>
internal sealed class Loading
{
    private readonly Cell cell;
    private readonly List<Layer>[] layers;
    private readonly List<int>[] linksOf;
    private readonly List<(double Floor, int Link)> floors = [];

    // A watt counts for more on a subcarrier with a low cap.
    private readonly double[] scarcity;

    public Loading(Cell cell)
    {
        this.cell = cell;
        layers = [.. Enumerable.Range(0, cell.SubcarrierCount).Select(_ => new List<Layer>())];
        linksOf = [.. Enumerable.Range(0, cell.UserCount).Select(_ => new List<int>())];
        var mostW = Enumerable.Range(0, cell.SubcarrierCount).Max(cell.LimitW);
        scarcity = [.. Enumerable.Range(0, cell.SubcarrierCount).Select(subcarrier => mostW / cell.LimitW(subcarrier))];
    }

    /// <summary>In the cell's order.</summary>
    public LinkRate[] Rates => [.. layers.SelectMany(own => own, (_, layer) => new LinkRate(layer.Link, layer.Nats))];

    public List<int> LinksOf(int user) => linksOf[user];

    public LinkRate[] RatesOn(int subcarrier) =>
        [.. layers[subcarrier].Select(layer => new LinkRate(layer.Link, layer.Nats))];

    public bool HasRoom(int subcarrier) => layers[subcarrier].Count < cell.MostUsers;

    public bool Has(int link) => PlaceOf(link) >= 0;

    /// <summary>Adds a link, or changes its rate. Returns exp(rate) − 1.</summary>
    public double Set(int link, double nats)
    {
        var (own, place) = (layers[cell.Links[link].Subcarrier], PlaceOf(link));
        var layer = new Layer(link, nats, Numerics.Expm1(nats));
        if (place >= 0)
        {
            own[place] = layer;
            return layer.Growth;
        }

        own.Insert(~place, layer);
        linksOf[cell.Links[link].User].Add(link);
        return layer.Growth;
    }

    public void Remove(int link)
    {
        layers[cell.Links[link].Subcarrier].RemoveAt(PlaceOf(link));
        linksOf[cell.Links[link].User].Remove(link);
    }

    /// <summary>The watts for each bit/s that a link's first bits cost.</summary>
    public double Floor(int link)
    {
        var (_, subcarrier, eta) = cell.Links[link];
        var (belowW, above) = (0.0, 1.0);
        foreach (ref readonly var layer in CollectionsMarshal.AsSpan(layers[subcarrier]))
        {
            if (layer.Link < link)
            {
                belowW += (belowW + cell.Links[layer.Link].Eta) * layer.Growth;
            }
            else if (layer.Link > link)
            {
                above *= 1 + layer.Growth;
            }
        }

        return (eta + belowW) * above * scarcity[subcarrier] / cell.BpsPerNat(subcarrier);
    }

    /// <summary>Gives a user its best rates.</summary>
    /// <param name="user">Whose rates change.</param>
    /// <param name="needBps">What it must get.</param>
    /// <param name="worth">The watts that a bit/s more is worth.</param>
    public Water Fill(int user, double needBps, double worth)
    {
        floors.Clear();
        var lowest = double.PositiveInfinity;
        foreach (var link in linksOf[user])
        {
            floors.Add((Floor(link), link));
            lowest = Math.Min(lowest, floors[^1].Floor);
        }

        // Heights are in nats above the lowest floor, so that a tiny rate keeps its digits.
        floors.Sort();
        var (height, free) = (double.PositiveInfinity, Math.Log(worth / lowest));
        var (band, dry, powerW) = (0.0, 0.0, 0.0);
        foreach (var (floor, link) in floors)
        {
            if (Math.Log(floor / lowest) is var above && above < height)
            {
                var bpsPerNat = cell.BpsPerNat(cell.Links[link].Subcarrier);
                (band, dry) = (band + bpsPerNat, dry + (bpsPerNat * above));
                height = Math.Max(free, (needBps + dry) / band);
            }
        }

        foreach (var (floor, link) in floors)
        {
            var growth = Set(link, double.MaxNumber(0, height - Math.Log(floor / lowest)));
            powerW += floor * cell.BpsPerNat(cell.Links[link].Subcarrier) * growth;
        }

        return new(height == free || needBps == 0 || floors is [] ? worth : lowest * Math.Exp(height), band, powerW);
    }

    private int PlaceOf(int link)
    {
        var own = CollectionsMarshal.AsSpan(layers[cell.Links[link].Subcarrier]);
        var place = 0;
        while (place < own.Length && own[place].Link < link)
        {
            place++;
        }

        return place < own.Length && own[place].Link == link ? place : ~place;
    }

    private readonly record struct Layer(int Link, double Nats, double Growth);
}
