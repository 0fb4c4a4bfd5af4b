using Noma.Algorithms.Certificates;
using Noma.Domain;

namespace Noma.Algorithms.Audit;

/// <summary>
/// The summary of a batch, in memory that does not grow with its lines. Losses are those of the feasible allocations.
/// </summary>
internal sealed class AuditTally
{
    public long Audited { get; private set; }

    public long Feasible { get; private set; }

    public long Refuted { get; private set; }

    /// <summary>The audits whose optimum is not proven, and whose loss is a range.</summary>
    public long Bounded { get; private set; }

    /// <summary>The audits whose optimum the price bound confirms without the solver's word.</summary>
    public long Confirmed { get; private set; }

    /// <summary>The audits whose optimum, or that there is none, the checker proved.</summary>
    public long Certified { get; private set; }

    /// <summary>The audits whose certificate holds only on its grid.</summary>
    public long CertifiedOnGrid { get; private set; }

    /// <summary>The audits under a rate model that no certificate is about.</summary>
    public long Uncertifiable { get; private set; }

    /// <summary>The audits that were given a certificate that proves nothing.</summary>
    public long FailedCertificates { get; private set; }

    /// <summary>Whether any audit is of a kind that has a price bound.</summary>
    public bool HasPriceBounds { get; private set; }

    /// <summary>Whether any problem has C6.</summary>
    public bool HasSubcarrierLimits { get; private set; }

    /// <summary>The audits whose problem is proven infeasible.</summary>
    public long Infeasible { get; private set; }

    /// <summary>The lines that give a status in place of an allocation.</summary>
    public long WithoutAllocation { get; private set; }

    /// <summary>The audits that leave a claim or the limit on the loss undecided.</summary>
    public long Undecided { get; private set; }

    /// <summary>The audits whose optimum is on a grid.</summary>
    public long OnGrid { get; private set; }

    public long IgnoredPowers { get; private set; }

    /// <summary>One threshold that clears the dust of every line that has only dust, or null.</summary>
    public double? SuggestedIgnoreBelowW { get; private set; }

    /// <summary>The losses against the best allocations known.</summary>
    public LossTally Least { get; } = new();

    /// <summary>The losses against the bounds.</summary>
    public LossTally Most { get; } = new();

    public void Add(long line, AuditReport report)
    {
        Audited++;
        Feasible += report.IsFeasible ? 1 : 0;
        Refuted += report.Verdict == Verdict.Refuted ? 1 : 0;
        Bounded += report.OptimumStatus is SolutionStatus.Bounded or SolutionStatus.Unknown ? 1 : 0;
        HasPriceBounds |= report.OmitsProblemKeys || report.PriceBound is not null;
        HasSubcarrierLimits |= report.Asked.MaxSubcarriersPerUser is not null;
        Infeasible += report.OptimumStatus == SolutionStatus.Infeasible ? 1 : 0;
        WithoutAllocation += report.HasAllocation ? 0 : 1;
        Undecided += report.Undecided.Count > 0 ? 1 : 0;
        OnGrid += report.OptimumStepW is null ? 0 : 1;
        Confirmed += report.IsConfirmed ? 1 : 0;
        Certified += report.IsCertified ? 1 : 0;
        CertifiedOnGrid += report.Certified is Proven.Bound { StepW: not null } ? 1 : 0;
        Uncertifiable += report.Asked.WithoutDefaults().NamesModel ? 1 : 0;
        FailedCertificates += report is { IsCertificateGiven: true, Certified: Proven.Nothing } ? 1 : 0;
        IgnoredPowers += report.IgnoredPowers;
        SuggestedIgnoreBelowW = new[] { SuggestedIgnoreBelowW, report.SuggestedIgnoreBelowW }.Max();
        if (report is { IsFeasible: true, RelativeLoss: { } least, RelativeLossBound: { } most })
        {
            Least.Add(line, least);
            Most.Add(line, most);
        }
    }
}

/// <summary>The mean, the 90th percentile and the worst of some losses.</summary>
internal sealed class LossTally
{
    // Counts of losses as they are shown: at most 9000 keys for each decade from the optimum's own gap up to 1.
    // Rounding keeps the order, so a percentile of the rounded losses is the rounded percentile.
    private readonly SortedDictionary<double, long> countOfLoss = [];
    private double sum;
    private long count;

    /// <summary>The first line with the largest loss, or null with none.</summary>
    public (long Line, double Loss)? Worst { get; private set; }

    public double Mean => sum / count;

    public void Add(long line, double loss)
    {
        (count, sum) = (count + 1, sum + loss);
        countOfLoss[Numerals.Shown(loss)] = countOfLoss.GetValueOrDefault(Numerals.Shown(loss)) + 1;
        Worst = Worst?.Loss >= loss ? Worst : (line, loss);
    }

    /// <summary>The least loss, as it is shown, that 90% of them do not pass: the nearest rank, with no interpolation.</summary>
    public double NinetiethPercentile()
    {
        var seen = 0L;
        return countOfLoss.First(pair => 10 * (seen += pair.Value) >= 9 * count).Key;
    }
}
