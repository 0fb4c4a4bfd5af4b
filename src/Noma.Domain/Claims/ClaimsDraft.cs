using LanguageExt;

namespace Noma.Domain;

/// <summary>The fields of noma-solution/1 as any kind of file holds them, before they are fitted to an instance.</summary>
/// <param name="Numbers">Those of <see cref="NumericKeys"/> that are present, and any decoding order.</param>
/// <param name="Status">The text of <c>status</c>, or null.</param>
/// <param name="Objective">The text of <c>objective</c>, or null.</param>
internal sealed record ClaimsDraft(
    IReadOnlyDictionary<string, JsonNumbers> Numbers, string? Status = null, string? Objective = null)
{
    public const string PowerKey = "powerW";
    public const string StatusKey = "status";
    public const string ObjectiveKey = "objective";
    public const string LeastPowerKey = "leastPowerW";

    private static readonly string[] ScalarKeys = ["stepW", "weightedSumRate", "upperBound", "powerPrice"];

    public static IReadOnlyList<string> NumericKeys { get; } = [PowerKey, "userRatesBps", .. ScalarKeys];

    /// <summary>
    /// The numbers that only a problem's outcome has. Other programs use such names for other things, so whatever is
    /// not one number claims nothing, and is no error.
    /// </summary>
    public static IReadOnlyList<string> ProblemKeys { get; } = ["objectiveValue", "objectiveBound", LeastPowerKey];

    /// <summary>Only JSON holds one.</summary>
    public Certificate? Certificate { get; init; }

    /// <inheritdoc cref="Claims.OrderFaults"/>
    public ValueArray<InputError> OrderFaults { get; init; }

    /// <summary>With beams, the powers may be left out.</summary>
    public AntennaArray? Beams { get; init; }

    /// <inheritdoc cref="Claims.BeamFaults"/>
    public ValueArray<InputError> BeamFaults { get; init; }

    /// <summary>The claims, or every reason why they are not about the instance.</summary>
    /// <param name="instance">What settles whether a flat list of powers is a row or a column.</param>
    /// <param name="transpose">Whether the rows of the powers are subcarriers.</param>
    public Validation<InputError, Claims> Validate(Instance instance, bool transpose = false)
    {
        if (!Numbers.ContainsKey(PowerKey) && Beams is { } beams)
        {
            var numbers = new Dictionary<string, JsonNumbers>(Numbers) { [PowerKey] = new(2, beams.SquaredNorms) };
            return MisfitOf(beams, instance) is { } misfit ? misfit : (this with { Numbers = numbers }).Validate(instance);
        }

        SolutionStatus? unsolved = Says(SolutionStatus.Infeasible) ? SolutionStatus.Infeasible
            : Says(SolutionStatus.Unknown) ? SolutionStatus.Unknown
            : null;
        var bare = unsolved is { } status && LacksPowers(instance) ? Claims.WithoutPowers(instance, status) : null;
        if (!Numbers.TryGetValue(PowerKey, out var powers) && bare is null)
        {
            return BeamFaults is [var fault, ..]
                ? fault
                : new InputError(PowerKey, "it is missing", "Give a row of powers in watts for each user");
        }

        var claims = (bare ?? new Claims(Shape(powers!, instance, transpose))) with
        {
            // MATLAB has no null, and a NaN stands in for it.
            StepW = Scalar("stepW") is { } stepW && !double.IsNaN(stepW) ? stepW : null,
            WeightedSumRate = Scalar("weightedSumRate"),
            UserRatesBps = Cells("userRatesBps") is { } rates ? ValueArray.Create(rates.AsSpan()) : (ValueArray<double>?)null,
            UpperBound = Scalar("upperBound"),
            IsOptimal = Says(SolutionStatus.Optimal),
            PowerPrice = Scalar("powerPrice"),
            Objective = Objective is null ? null : ObjectiveNamed(Objective),
            ObjectiveValue = OneNumber("objectiveValue"),
            ObjectiveBound = OneNumber("objectiveBound"),
            Unsolved = unsolved,
            LeastPowerW = OneNumber(LeastPowerKey),
            Certificate = Certificate,
        };
        var lists = ScalarKeys.Where(key => Cells(key)?.AsSpan().Length > 1)
            .Select(key => new InputError(key, "a list is not a number", "Give one number, or leave it out"));
        return Validated.Unless(claims.Misfits(instance).Concat(lists), () => WithBeams(WithOrder(claims, instance), instance));
    }

    private static InputError? MisfitOf(AntennaArray beams, Instance instance) =>
        ParameterChecks.SameShape(beams.SquaredNorms, instance.Gains) ? null : new(
            SolutionFields.BeamsKey,
            $"it is {beams.Shape}, but the instance is {instance.UserCount} × {instance.SubcarrierCount}",
            "Give a complex number for each user, subcarrier and antenna, in that order");

    private Claims WithBeams(Claims claims, Instance instance) =>
        Beams is null ? claims with { BeamFaults = BeamFaults }
        : MisfitOf(Beams, instance) is { } misfit ? claims with { BeamFaults = [misfit] }
        : claims with { Allocation = claims.Allocation.WithBeams(Beams) };

    private Claims WithOrder(Claims claims, Instance instance) =>
        !Numbers.TryGetValue(OrderTable.Key, out var order) || StatedOrder.IsBlank(order)
            ? claims with { OrderFaults = OrderFaults }
        : StatedOrder.Misfit(order, instance) is { } misfit ? claims with { OrderFaults = [misfit] }
        : claims with { Allocation = claims.Allocation.WithDecodingOrder(StatedOrder.Lists(order, instance.SubcarrierCount)) };

    private static Allocation Shape(JsonNumbers powers, Instance instance, bool transpose)
    {
        var read = Allocation.FromMatrix(powers.AsMatrix(instance.UserCount) ?? powers.Cells);
        var swapped = read.Links.Select(link => new LinkPower(link.Subcarrier, link.User, link.PowerW));
        return transpose && powers.Rank == 2 ? Allocation.FromLinks(read.SubcarrierCount, read.UserCount, swapped) : read;
    }

    private static Objective? ObjectiveNamed(string text) => Enum.GetValues<Objective>()
        .Where(objective => IsWord(text, ProblemParameters.Word(objective)))
        .Select(objective => (Objective?)objective)
        .FirstOrDefault();

    private static bool IsWord(string? text, string word) =>
        string.Equals(text?.Trim(), word, StringComparison.OrdinalIgnoreCase);

    private bool Says(SolutionStatus status) => IsWord(Status, SolutionFields.Word(status));

    /// <summary>A null is read as one NaN, which has the shape of the powers only if there is one link.</summary>
    private bool LacksPowers(Instance instance) => Cells(PowerKey) is not { } cells
        || (cells.AsSpan() is [double.NaN] && instance.Gains.CellCount > 1);

    private double? OneNumber(string key) =>
        Cells(key) is { } cells && cells.AsSpan() is [var number and not double.NaN] ? number : null;

    /// <summary>Null for an absent field, and for an empty one, which is MATLAB's other null.</summary>
    private Matrix? Cells(string key) => Numbers.GetValueOrDefault(key)?.Cells is { Rows: > 0, Columns: > 0 } cells ? cells : null;

    private double? Scalar(string key) => Cells(key)?[0, 0];
}
