namespace Noma.Domain;

/// <summary>How solving a <see cref="Problem"/> ended. The nested records are all the ways there are.</summary>
public abstract record Outcome
{
    private Outcome(Algorithm algorithm) => Algorithm = algorithm;

    /// <summary>The algorithm and its settings.</summary>
    public Algorithm Algorithm { get; }

    /// <summary>What is proven.</summary>
    public abstract SolutionStatus Status { get; }

    /// <summary>What proves its bound, or that it is infeasible, without the solver; null unless one was asked for.</summary>
    public Certificate? Certificate { get; internal init; }

    /// <summary>The reason of an outcome with no allocation; null for a solution.</summary>
    internal string? WhyUnsolved => (this as Infeasible)?.Reason ?? (this as Unknown)?.Reason;

    /// <summary>No allocation does better, whether or not one was found; null if nothing is proven.</summary>
    internal double? Bound => (this as Solved)?.Solution.ObjectiveBound ?? (this as Unknown)?.ObjectiveBound;

    /// <summary>A feasible allocation was found.</summary>
    public sealed record Solved : Outcome
    {
        /// <summary>The outcome of a solution.</summary>
        public Solved(Solution solution)
            : base((solution ?? throw new ArgumentNullException(nameof(solution))).Algorithm) => Solution = solution;

        /// <summary>The allocation, its value and its bound.</summary>
        public Solution Solution { get; }

        /// <inheritdoc/>
        public override SolutionStatus Status => Solution.Status;
    }

    /// <summary>It is proven that no allocation meets the constraints.</summary>
    public sealed record Infeasible : Outcome
    {
        internal Infeasible(Algorithm algorithm, string reason, double? leastPowerW)
            : base(algorithm) => (Reason, LeastPowerW) = (reason, leastPowerW);

        /// <summary>Why, for a person, as a clause with no full stop.</summary>
        public string Reason { get; }

        /// <summary>A budget in watts with which the problem is feasible, or null if none is known.</summary>
        public double? LeastPowerW { get; }

        /// <inheritdoc/>
        public override SolutionStatus Status => SolutionStatus.Infeasible;
    }

    /// <summary>The algorithm ended with no feasible allocation, and with no proof that there is none.</summary>
    public sealed record Unknown : Outcome
    {
        internal Unknown(Algorithm algorithm, string reason, double? objectiveBound)
            : base(algorithm) => (Reason, ObjectiveBound) = (reason, objectiveBound);

        /// <summary>Why it ended, for a person, as a clause with no full stop.</summary>
        public string Reason { get; }

        /// <summary>No allocation does better; null if nothing is proven.</summary>
        public double? ObjectiveBound { get; }

        /// <summary>Whether the algorithm did not even start, as the problem is past what it takes.</summary>
        internal bool IsRefusal { get; init; }

        /// <inheritdoc/>
        public override SolutionStatus Status => SolutionStatus.Unknown;
    }
}
