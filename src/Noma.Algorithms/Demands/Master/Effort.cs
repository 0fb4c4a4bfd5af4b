using Noma.Algorithms.Demands.Pricing;
using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Master;

/// <summary>How a relaxation is solved, and how far.</summary>
/// <param name="Pricing">The model's pricing step.</param>
/// <param name="Work">Where the work is counted.</param>
/// <param name="Until">The work at which to stop.</param>
/// <param name="Gap">The gap that the search is to prove.</param>
/// <param name="Looseness">
/// How far above the master's solution the bound may stay, as a share of that solution's lead over the level.
/// </param>
internal sealed record Effort(PricingStep Pricing, Work Work, long Until, double Gap, double Looseness)
{
    /// <summary>False where only the master's solution matters, so that a guess of the bound need not be checked.</summary>
    public bool Proves { get; init; } = true;

    public bool IsSpent => Work.Spent >= Until;
}
