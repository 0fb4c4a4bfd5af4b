using Noma.Domain;
using static Noma.Domain.ProblemParameters;

namespace Noma.Algorithms.Certificates;

/// <summary>Finds what a certificate proves, in interval arithmetic. docs/certificates.md has the proof.</summary>
/// <remarks>This namespace may use nothing of Noma but Noma.Domain, and trust no logarithm or exponential but its own.</remarks>
public static class Checker
{
    /// <summary>What the proofs allow for. Any other key might let an allocation pass their bound.</summary>
    private static Parameter[] KnownKeys => [.. Restrictions, Goal, CircuitPower, AmplifierEfficiency];

    /// <summary>
    /// What a certificate proves of a problem, whoever made it and for whatever problem. Under an outage the proof is
    /// about the quantile gains, as Noma computes them.
    /// </summary>
    /// <exception cref="OperationCanceledException">The call was cancelled.</exception>
    public static Proven Check(Problem problem, Certificate certificate, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(certificate);
        try
        {
            var reduced = problem.Reduced();
            UnprovenException.Unless(problem.Model is not RateModel.ExpectedRates, "no certificate is about expected rates");
            var unknown = problem.IsPlain ? null : problem.Keys.Except(KnownKeys).FirstOrDefault();
            UnprovenException.Unless(unknown is null, $"no certificate is about {unknown?.Key}");
            UnprovenException.Unless(problem.Model.HasPlainRates, "no certificate is about these rates");
            return certificate switch
            {
                AssignmentTree tree => AssignmentProof.Check(reduced, tree, cancellation),
                PieceTree tree => PieceProof.Check(reduced, tree, cancellation),
                _ => new Proven.Nothing(((UnreadCertificate)certificate).Reason),
            };
        }
        catch (UnprovenException failure)
        {
            return new Proven.Nothing(failure.Message);
        }
    }
}
