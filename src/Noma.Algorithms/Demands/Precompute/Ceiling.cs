using Noma.Domain;

namespace Noma.Algorithms.Demands.Precompute;

/// <summary>A score that no allocation passes, with no search: each link alone, at its subcarrier's whole limit.</summary>
internal static class Ceiling
{
    private const double Rounding = 1 + 1e-9;

    public static double Of(Cell cell, Objective objective)
    {
        if (objective == Objective.MinPower)
        {
            return 0;
        }

        var rows = new Rows(cell, Goal.RatesAt(cell, 0), objective);
        var mostBps = new double[cell.UserCount];
        var map = cell.Problem.Model.Map;

        // A share of the band may reach a level that the whole does not.
        var mostSharers = cell.SplitsBand && map.HasLevels ? cell.MostUsers : 1;
        foreach (var (user, subcarrier, eta) in cell.Links)
        {
            var (snr, nats) = (Math.Min(cell.LimitW(subcarrier), cell.UserCapW(user)) / eta, 0.0);
            for (var sharers = 1; sharers <= mostSharers; sharers++)
            {
                nats = Math.Max(nats, map.Nats(sharers * snr) / sharers);
            }

            mostBps[user] += rows.MostLinks[user] > 0 ? Rounding * nats * cell.BpsPerNat(subcarrier) : 0;
        }

        return cell.Problem.Value(0, ValueArray.Own(mostBps));
    }
}
