using Noma.Algorithms;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Testing;
using Noma.Tests.SingleCarrier;

namespace Noma.Tests.Joint;

/// <summary>Settings, refusals, cancellation and operation counts. The solver only dispatches, so each check is the algorithm's own.</summary>
public sealed class SolverTests
{
    private static readonly Instance PaperSize = Cases.Named("paper-k60-m3").Instance;

    private static readonly Algorithm[] Counted =
    [
        new Algorithm.Opt(), new Algorithm.Opt { Form = Form.Basic }, new Algorithm.Eps(), new Algorithm.Grad(), new Algorithm.Grad { Form = Form.Basic },
        new Algorithm.Tsdp(), new Algorithm.Equal(), new Algorithm.Ftpc(),
    ];

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(-1)]
    public void A_setting_that_is_negative_or_not_finite_is_refused_with_all_the_others(double bad)
    {
        Assert.Equal(["stepW", "form"], Places(new Algorithm.Opt { StepW = bad, Form = (Form)7 }));
        Assert.Equal(["stepW", "epsilon"], Places(new Algorithm.Eps { StepW = bad, Epsilon = bad }));
        Assert.Equal(["toleranceW", "maxIterations", "form"], Places(new Algorithm.Grad { ToleranceW = bad, MaxIterations = 0, Form = (Form)7 }));
        Assert.Equal(["stepW"], Places(new Algorithm.Tsdp { StepW = bad }));
        Assert.Equal(["decay"], Places(new Algorithm.Ftpc { Decay = bad }));
    }

    [Fact]
    public void The_ends_of_each_range_are_kept()
    {
        Assert.Equal(["epsilon"], Places(new Algorithm.Eps { Epsilon = 0 }));
        Assert.Equal(["epsilon"], Places(new Algorithm.Eps { Epsilon = 1 }));
        Assert.Equal(["stepW"], Places(new Algorithm.Opt { StepW = 0 }));
        Assert.Equal(["decay"], Places(new Algorithm.Ftpc { Decay = 1.01 }));
        Assert.Equal(["algorithm"], Places(new Algorithm.Custom("mine")));
        Assert.Empty(Places(new Algorithm.Grad { ToleranceW = 0, MaxIterations = int.MaxValue }));
    }

    [Fact]
    public void A_solution_names_the_step_that_was_used() =>
        Assert.All<Algorithm>([new Algorithm.Opt(), new Algorithm.Eps(), new Algorithm.Tsdp()], algorithm =>
        {
            var solution = Solver.Solve(Small.Example, algorithm).OrThrow();

            Assert.Equal(0.008, solution.StepW);
            Assert.Equal(solution, Solver.Solve(Small.Example, solution.Algorithm).OrThrow());
        });

    [Fact]
    public Task Refusals()
    {
        // The token is cancelled, so any work before the refusal would throw.
        var cancelled = new CancellationToken(canceled: true);
        var (crowded, wide) = (Small.OfSize(20_000, 1, int.MaxValue), Small.OfSize(1, 100_000));
        (Instance, Algorithm)[] requests =
        [
            (PaperSize, new Algorithm.Opt { StepW = 1e-5 }),
            (PaperSize, new Algorithm.Opt { StepW = 1e-13 }),
            (PaperSize, new Algorithm.Tsdp { StepW = 1e-3 }),
            (PaperSize, new Algorithm.Eps { Epsilon = 1e-5 }),
            (PaperSize, new Algorithm.Eps { Epsilon = double.Epsilon }),
            (wide, new Algorithm.Opt()),
            (wide, new Algorithm.Eps()),
            .. Counted.Select(algorithm => (crowded, algorithm)),
        ];

        return Verify(string.Join('\n', requests
            .Select(request => $"{request.Item2.Name}: {Assert.Single(Solver.Solve(request.Item1, request.Item2, cancelled).Errors())}")));
    }

    [Fact]
    public void An_epsilon_that_fits_in_memory_but_not_in_time_is_refused() =>
        Assert.Contains("operations",
            Assert.Single(Solver.Solve(PaperSize, new Algorithm.Eps { StepW = 1e-9, Epsilon = 5e-5 }).Errors()).Cause, StringComparison.Ordinal);

    [Fact]
    public void Work_within_the_limits_starts_and_can_be_cancelled() => Assert.All(
        [.. Counted, new Algorithm.Opt { StepW = 1e-4 }, new Algorithm.Tsdp { StepW = 2e-3 }, new Algorithm.Eps { StepW = 1e-13, Epsilon = 1e-3 }],
        algorithm => Assert.Throws<OperationCanceledException>(() => Solver.Solve(PaperSize, algorithm, new CancellationToken(canceled: true))));

    [Fact]
    public void A_long_run_stops_when_it_is_cancelled()
    {
        var crowded = Small.OfSize(100_000, 1);
        (Instance, Algorithm)[] longRuns =
        [
            (Small.Example, new Algorithm.Opt { StepW = 2.5e-5 }),
            (Small.Example, new Algorithm.Tsdp { StepW = 1e-4 }),
            (crowded, new Algorithm.Equal()),
            (crowded, new Algorithm.Grad()),
        ];

        Assert.All(longRuns, request =>
        {
            using var source = new CancellationTokenSource();
            new Thread(() =>
            {
                Thread.Sleep(100);
                source.Cancel();
            }).Start();
            Assert.Throws<OperationCanceledException>(() => Solver.Solve(request.Item1, request.Item2, source.Token));
        });
    }

    [Fact]
    public void Opt_on_one_user_and_two_levels_counts_what_the_rule_gives()
    {
        const int Scus = 1 + 4, Retrieval = 1 + 7, EmptyItem = 1 + 1 + 1, Item = 1 + 1 + 7 + 1, Cells = 3 + 2 + 1;

        Assert.Equal(Scus + Retrieval + EmptyItem + (2 * Item) + (2 * Cells), Operations(Small.OfSize(1, 1), new Algorithm.Opt { StepW = 5 }));
    }

    [Theory]
    [InlineData("opt", 'J', 4)]
    [InlineData("opt", 'N', 2)]
    [InlineData("basic", 'K', 4)]
    [InlineData("basic", 'J', 2)]
    [InlineData("tsdp", 'J', 4)]
    [InlineData("tsdp", 'K', 2)]
    [InlineData("tsdp", 'M', 2)]
    [InlineData("equal", 'K', 4)]
    public void Doubling_a_size_multiplies_the_count_as_the_papers_table_says(string name, char doubled, double factor)
    {
        Assert.InRange(Count(2) / Count(1), 0.85 * factor, 1.1 * factor);

        double Count(int times)
        {
            var instance = ChannelModel.Draw(new() { Users = Size('K', 40), Subcarriers = Size('N', 3), MaxUsers = Size('M', 2) }, 1, 0).OrThrow();
            var stepW = instance.TotalPowerW / Size('J', name == "opt" ? 1000 : 100);
            return Operations(instance, name switch
            {
                "opt" => new Algorithm.Opt { StepW = stepW },
                "basic" => new Algorithm.Opt { StepW = stepW, Form = Form.Basic },
                "tsdp" => new Algorithm.Tsdp { StepW = stepW },
                _ => new Algorithm.Equal(),
            });

            int Size(char letter, int size) => letter == doubled ? size * times : size;
        }
    }

    [Fact]
    public void Theorem_8_each_digit_of_tolerance_costs_grad_a_few_more_iterations()
    {
        var counts = new[] { 1e-1, 1e-3, 1e-5 }.Select(toleranceW => Operations(PaperSize, new Algorithm.Grad { ToleranceW = toleranceW })).ToArray();

        Assert.True(counts[0] < counts[1] && counts[1] < counts[2] && counts[2] < 3 * counts[0], string.Join(' ', counts));
    }

    private static IEnumerable<string> Places(Algorithm algorithm) => Solver.Solve(Small.Example, algorithm).Errors().Select(error => error.Place);

    private static long Operations(Instance instance, Algorithm algorithm) => Solver.Solve(instance, algorithm).OrThrow().Operations!.Value;
}
