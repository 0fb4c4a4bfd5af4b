using LanguageExt;
using Noma.Algorithms.Certificates;
using Noma.Algorithms.Demands;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms;

/// <summary>Solves so that the answer need not be believed: <see cref="Checker"/> proves it again from its certificate.</summary>
public static class Certifier
{
    /// <summary>
    /// The outcome of <see cref="Solver.SolveProblem"/>, with its <see cref="Outcome.Certificate"/>. It fails as that
    /// does, and also for any algorithm but <see cref="Algorithm.Exact"/>, for users' caps, and for another rate model.
    /// </summary>
    /// <exception cref="OperationCanceledException">The call was cancelled.</exception>
    public static Validation<InputError, Outcome> Solve(
        Problem problem, Algorithm algorithm, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(algorithm);
        if (Uncovered(problem) is { } key)
        {
            return new InputError(
                CertificateWriter.Key, $"no certificate is about {key.Key}", "Ask for none; the bound then rests on the solver");
        }

        return algorithm is Algorithm.Exact exact
            ? Solver.Run(problem, exact, reduced =>
                reduced.IsPlain ? Plain(reduced, exact, cancellation) : Constrained(reduced, exact, cancellation))
            : Refusal(algorithm);
    }

    /// <summary>A key that the checker's proofs know nothing of, so that no search with it is recorded; or null.</summary>
    internal static Parameter? Uncovered(Problem problem) => problem.IsPlain
        ? null
        : Array.Find<Parameter>(
            [ProblemParameters.Channels, .. ProblemParameters.ModelKeys, ProblemParameters.UserCap], problem.Keys.Contains);

    internal static InputError Refusal(Algorithm algorithm) =>
        new(CertificateWriter.Key, $"{algorithm.Name} gives no certificate", "Solve with exact, or ask for none");

    private static Validation<InputError, Outcome> Plain(Problem problem, Algorithm.Exact exact, CancellationToken cancellation) =>
        ExactSolver.Certify(problem.Instance, exact, cancellation)
            .Map(Outcome (run) => new Outcome.Solved(run.Solution) { Certificate = run.Tree });

    // Where the plain problem's bound holds, it may be the lower one.
    private static Validation<InputError, Outcome> Constrained(
        Problem problem, Algorithm.Exact exact, CancellationToken cancellation) =>
        DemandSolver.Solve(problem, exact, cancellation, isRecorded: true).Bind(outcome =>
            problem.RestrictsPlain && outcome is not Outcome.Infeasible
                ? Plain(problem, exact, cancellation).Map(plain => outcome.Certificate is null || plain.Bound <= outcome.Bound
                    ? outcome with { Certificate = plain.Certificate }
                    : outcome)
                : outcome);
}
