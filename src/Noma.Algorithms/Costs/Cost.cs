using System.Globalization;
using LanguageExt;
using Noma.Domain;

namespace Noma.Algorithms.Costs;

/// <summary>
/// A forecast of what a call needs, made before it starts so that too much is refused at once. Doubles, since it can
/// pass any integer.
/// </summary>
internal readonly record struct Cost(double Operations, double Bytes)
{
    // An exponential integral, or the search for a crossing, in place of a logarithm or a quotient.
    private const double ExpectedRateFactor = 10;

    public static Cost operator +(Cost left, Cost right) => new(left.Operations + right.Operations, left.Bytes + right.Bytes);

    /// <summary>The work of doing this many times over, in the same memory.</summary>
    public Cost Repeated(double times) => this with { Operations = Operations * times };

    /// <summary>The work of single-carrier routines, with the rates of a problem.</summary>
    public Cost For(Problem problem) => problem.Model is RateModel.ExpectedRates ? Repeated(ExpectedRateFactor) : this;

    /// <summary>Refuses work that no setting would shrink.</summary>
    public Validation<InputError, Unit> CheckSize() => Check("", "an instance of this size", "Solve with exact");

    /// <summary>Refuses work that a larger step would shrink.</summary>
    public Validation<InputError, Unit> CheckStep(PowerGrid grid) =>
        Check(
            "stepW",
            $"a step of {Numerics.Text(grid.StepW)} W",
            "Give a larger step, or solve with exact, whose cost does not depend on the step");

    /// <summary>Refuses work that a larger ε would shrink.</summary>
    public Validation<InputError, Unit> CheckEpsilon(double epsilon) =>
        Check("epsilon", $"an epsilon of {Numerics.Text(epsilon)}", "Give a larger epsilon, or solve with exact");

    /// <summary>Refuses work that a larger step or fewer iterations would shrink.</summary>
    public Validation<InputError, Unit> CheckSteps(PowerGrid grid, int iterations) =>
        Check(
            "stepW",
            $"a step of {Numerics.Text(grid.StepW)} W with {Wording.Count(iterations, "iteration")}",
            "Give a larger step, fewer iterations or a smaller instance");

    /// <summary>Refuses a polyblock that a lower work limit would shrink.</summary>
    public Validation<InputError, Unit> CheckLinks(int links) =>
        Check("", $"polyblock on {Wording.Count(links, "link")}", "Solve with exact, or give a lower work limit");

    private Validation<InputError, Unit> Check(string place, string subject, string remedy) =>
        Operations > Limits.MaxOperations
            ? new InputError(
                place,
                $"{subject} can need {Rough(Operations)} operations, past the limit of {Rough(Limits.MaxOperations)}",
                remedy)
        : Bytes > Limits.MaxTableBytes
            ? new InputError(
                place,
                $"{subject} can need {Gigabytes(Bytes)} of tables, past the limit of {Gigabytes(Limits.MaxTableBytes)}",
                remedy)
        : Unit.Default;

    private static string Rough(double number) =>
        Math.Min(number, double.MaxValue).ToString("0.#e0", CultureInfo.InvariantCulture);

    private static string Gigabytes(double bytes) =>
        $"{(bytes / 1e9).ToString("0.##", CultureInfo.InvariantCulture)} GB";
}
