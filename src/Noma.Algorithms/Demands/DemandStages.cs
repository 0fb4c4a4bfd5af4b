using Noma.Domain;

namespace Noma.Algorithms.Demands;

/// <summary>
/// What each stage of the solver for minimum rates, pairing and other objectives found. One that was not needed gives null.
/// </summary>
/// <param name="Start">Start: the first allocation that met every constraint.</param>
/// <param name="PriceBound">Price: the bound on the objective before any split. Max-min has none.</param>
/// <param name="Splits">Branch: the number of nodes that were split; 0 if the prices sufficed.</param>
/// <param name="Work">The work spent, in the unit of <see cref="Algorithm.Exact.WorkLimit"/>.</param>
/// <param name="Outcome">The result.</param>
public sealed record DemandStages(Allocation? Start, double? PriceBound, int Splits, long Work, Outcome Outcome)
{
    internal static DemandStages Of(Outcome outcome) => new(null, null, 0, 0, outcome);
}
