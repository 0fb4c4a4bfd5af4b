using System.Text;
using LanguageExt;
using Noma.Domain;

namespace Noma.Algorithms.Simulation.Sweeps;

/// <summary>
/// The rows of a sweep, numbered from 0: by drop, then by scenario, then by algorithm. A row's text is a pure function of its
/// number, so rows can be computed in any order and on any machine. A trial is one drop of one scenario, under all algorithms.
/// </summary>
internal sealed class SweepPlan
{
    private const int MostErrors = 5;
    private static readonly Algorithm.Exact Continuous = new();

    private readonly ValueArray<Scenario> scenarios;
    private readonly ValueArray<Algorithm> algorithms;
    private readonly string[] settingCells;
    private readonly long seed;
    private readonly long drops;
    private readonly Shard shard;

    private SweepPlan(
        ValueArray<Scenario> scenarios, ValueArray<Algorithm> algorithms, List<Checked> settled, long seed, long drops, Shard shard)
    {
        (this.scenarios, this.algorithms, this.seed, this.drops, this.shard) = (scenarios, algorithms, seed, drops, shard);
        var settings = settled.SelectMany(each => each.Settings).ToList();
        Format = new(settings, posesProblems: settled.Exists(each => !each.IsPlain));
        settingCells = [.. settings.Select(setting => string.Join(',', Format.Settings.Select(column => setting[column])))];
    }

    public SweepFormat Format { get; }

    public long RowCount => shard.ShareOf(drops) * settingCells.Length;

    /// <summary>A sweep of the channel model that asks nothing more of its drops.</summary>
    public static Validation<InputError, SweepPlan> Create(
        ValueArray<ChannelSettings> channels, ValueArray<Algorithm> algorithms, long seed, long drops, Shard shard) =>
        Of([.. channels.Select(channel => Scenario.Drawn(channel, new(), seed))], algorithms, seed, drops, shard);

    /// <summary>
    /// Validates every combination of a scenario and an algorithm, so that a sweep fails before it has written a row.
    /// </summary>
    public static Validation<InputError, SweepPlan> Of(
        ValueArray<Scenario> scenarios, ValueArray<Algorithm> algorithms, long seed, long drops, Shard shard)
    {
        var settled = scenarios.Select(scenario => Check(scenario, algorithms)).ToList();
        return Validated.Unless(
            settled.SelectMany(each => each.Errors).DistinctBy(error => error.Place).Take(MostErrors),
            () => new SweepPlan(scenarios, algorithms, settled, seed, drops, shard));
    }

    /// <summary>A problem's default, if that honours every scenario; otherwise exact, which may refuse some.</summary>
    public static Algorithm DefaultAlgorithm(ValueArray<Scenario> scenarios)
    {
        var problems = scenarios.SelectMany(scenario => scenario.Samples.Select(scenario.Problem)).Where(problem => problem.IsSuccess);
        bool HonoursAll(Algorithm algorithm) => problems.All(problem => Capabilities.Honours(algorithm, problem.OrThrow()));
        var defaults = problems.Select(problem => Solver.DefaultAlgorithm(problem.OrThrow())).Distinct();
        return defaults.FirstOrDefault(algorithm => algorithm != Continuous && HonoursAll(algorithm)) ?? Continuous;
    }

    /// <summary>How a row begins.</summary>
    public string Key(long row) => SweepFormat.Key(seed, Drop(row), settingCells[row % settingCells.Length], drops);

    /// <summary>The number after the last row of a row's trial.</summary>
    public long EndOfTrial(long row) => ((row / algorithms.Count) + 1) * algorithms.Count;

    /// <summary>The lines of the rows from <paramref name="first"/> up to, and not including, <paramref name="end"/>.</summary>
    public Validation<InputError, string> Compute(long first, long end, CancellationToken cancellation = default)
    {
        var (lines, row) = (new StringBuilder(), first);
        try
        {
            while (row < end)
            {
                var problem = ScenarioOf(row).Problem(Drop(row)).OrThrow();
                var reference = Reference(problem, algorithms);
                var optimum = Solver.SolveProblem(problem, reference, cancellation).OrThrow();
                for (var endOfTrial = Math.Min(end, EndOfTrial(row)); row < endOfTrial; row++)
                {
                    var algorithm = algorithms[(int)(row % algorithms.Count)];
                    var outcome = algorithm == reference ? optimum : Solver.SolveProblem(problem, algorithm, cancellation).OrThrow();
                    lines.Append(Format.Line(Key(row), Measures.Of(outcome, optimum)));
                }
            }

            return lines.ToString();
        }
        catch (InputException refusal)
        {
            var size = ScenarioOf(row).Setting.Number(SettingColumn.Users) is { } users
                ? $" with {Wording.Count((int)users, "user")}"
                : "";
            return refusal.Errors.Take(1).Select(error => error.Within($"drop {Drop(row)}{size}")).ToSeq();
        }
    }

    private static Checked Check(Scenario scenario, ValueArray<Algorithm> algorithms)
    {
        var samples = scenario.Samples.Select(scenario.Problem).ToList();
        if (samples.Exists(sample => !sample.IsSuccess))
        {
            return new([], IsPlain: true, [.. samples.SelectMany(sample => sample.Errors())]);
        }

        var problems = samples.ConvertAll(sample => sample.OrThrow());
        var refusals =
            from problem in problems
            let reference = Reference(problem, algorithms)
            from algorithm in algorithms.Contains(reference) ? algorithms : [.. algorithms, reference]
            from error in Refusals(problem, algorithm)
            select error;
        var steps = problems.Select(problem => PowerGrid.Create(problem.Instance).OrThrow().StepW).Distinct().ToList();
        return new(
            [.. algorithms.Select(algorithm => scenario.Setting.With(steps is [var stepW] ? WithStep(algorithm, stepW) : algorithm))],
            problems.TrueForAll(problem => problem.IsPlain),
            [.. refusals]);
    }

    /// <summary>
    /// What finds the optimum that losses are against. Beyond the paper's rates a search can be long, and with users' caps the
    /// default is no optimum, so there it is the sweep's only exact, with its gap and work limit.
    /// </summary>
    private static Algorithm Reference(Problem problem, ValueArray<Algorithm> algorithms) =>
        (!problem.Model.HasPlainRates || problem.UserPowerCapW is not null) && problem.Model is not RateModel.ExpectedRates
        && algorithms.Where(algorithm => algorithm is Algorithm.Exact { StepW: null }).ToList() is [var only]
            ? only
            : Solver.DefaultAlgorithm(problem);

    private static Algorithm WithStep(Algorithm algorithm, double defaultStepW) =>
        algorithm is Algorithm.Opt { StepW: null } or Algorithm.Eps { StepW: null } or Algorithm.Tsdp { StepW: null }
            ? AlgorithmParameters.Step.Set(algorithm, new Value.Real(defaultStepW))
            : algorithm;

    // A solver checks its settings and its work before it starts, so a call that is already cancelled makes only the checks.
    private static ValueArray<InputError> Refusals(Problem problem, Algorithm algorithm)
    {
        try
        {
            return problem.IsPlain && algorithm == Continuous
                ? []
                : Solver.SolveProblem(problem, algorithm, new CancellationToken(canceled: true)).Errors();
        }
        catch (OperationCanceledException)
        {
            return [];
        }
    }

    private long Drop(long row) => shard.DropAt(row / settingCells.Length);

    private Scenario ScenarioOf(long row) => scenarios[(int)(row % settingCells.Length / algorithms.Count)];

    /// <summary>A scenario's setting under each algorithm, with the default step filled in; or why it is refused.</summary>
    private sealed record Checked(Setting[] Settings, bool IsPlain, InputError[] Errors);
}
