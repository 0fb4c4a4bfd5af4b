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

        var rows = new Rows(cell, Goal.RatesAt(cell, 0), hasBudget: true);
        var mostBps = new double[cell.UserCount];
        Span<double> nats = [0];
        foreach (var (user, subcarrier, eta) in cell.Links)
        {
            cell.Problem.Model.Nats(subcarrier, [new(user, eta)], [cell.LimitW(subcarrier)], nats);
            mostBps[user] += rows.MostLinks[user] > 0 ? Rounding * nats[0] * cell.BpsPerNat(subcarrier) : 0;
        }

        return cell.Problem.Value(0, ValueArray.Own(mostBps));
    }
}
