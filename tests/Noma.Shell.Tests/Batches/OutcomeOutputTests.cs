using System.Text;
using System.Text.Json;
using Noma.Domain;
using Noma.Formats;
using Noma.Shell.Batches;
using Noma.Shell.Host;
using Noma.Shell.Input;
using Noma.Shell.Options;
using Noma.Shell.Output;
using Noma.Shell.Tests.Harness;

namespace Noma.Shell.Tests.Batches;

/// <summary>The writers, on outcomes that are made here: the first line is solved, the second infeasible, the third unknown.</summary>
public sealed class OutcomeOutputTests
{
    private static readonly Algorithm Exact = new Algorithm.Exact();
    private static readonly string Asking = Samples.TwoUsers(("minRateBps", "[5,0]"), ("objective", "\"min-power\""));
    private static readonly string Batch = $"{Samples.TwoUsers()}\n{Asking}\n{Asking}\n";

    [Fact]
    public void Json_has_a_line_for_each_outcome()
    {
        var lines = Text(ResultFormat.Json).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line));

        Assert.Equal(
            ["feasible [[1],[0]]", "infeasible null", "unknown null"],
            lines.Select(line => $"{line.GetProperty("status")} {line.GetProperty("powerW").GetRawText()}"));
    }

    [Fact]
    public void Csv_has_an_empty_row_where_there_is_no_allocation() =>
        Assert.Equal("line,user,subcarrier,powerW,rateBps\n1,0,0,1,1\n2,,,,\n3,,,,\n", Text(ResultFormat.Csv));

    [Fact]
    public void The_table_of_a_batch_has_each_status() =>
        Assert.Matches(@"1 .* feasible .*\n +2 .* infeasible: too little\n +3 .* unknown: .+\n$", Text(ResultFormat.Table));

    [Fact]
    public void The_table_of_one_problem_has_its_objective_status_and_reason()
    {
        var problem = ProblemJson.Read(Asking).OrThrow();

        Assert.Matches(
            @"Objective +min-power\nStatus +infeasible: .+\nReason +too little\n",
            Noma.Reports.Solutions.OutcomeTable.Render(problem, Ending(2, problem)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_batch_of_arrays_holds_NaN_where_there_is_no_allocation(bool isMat)
    {
        const double None = double.NaN;
        var file = Written(isMat ? ResultFormat.Mat : ResultFormat.Npz);

        Assert.Equal([1, 0, None, None, None, None], Numbers(file, "powerW", ":,:,0"));
        Assert.Equal([1, 0, None, None, None, None], Numbers(file, "userRatesBps"));
        Assert.Equal([1, None, None], Numbers(file, "objectiveValue"));
        Assert.Equal([None, None, 7], Numbers(file, "objectiveBound"));
        Assert.Equal([None, 31, None], Numbers(file, "leastPowerW"));
    }

    [Fact]
    public void A_batch_of_arrays_holds_each_status_and_reason()
    {
        using var zip = new System.IO.Compression.ZipArchive(new MemoryStream(Written(ResultFormat.Npz)));

        Assert.EndsWith("feasible\0\0infeasibleunknown\0\0\0", Texts("status"), StringComparison.Ordinal);
        Assert.EndsWith($"{new string('\0', 11)}too little\0out of work", Texts("reason"), StringComparison.Ordinal);

        string Texts(string name)
        {
            using var reader = new StreamReader(zip.GetEntry($"{name}.npy")!.Open(), Encoding.UTF32);
            return reader.ReadToEnd();
        }
    }

    [Fact]
    public void The_library_writes_one_outcome_as_arrays()
    {
        var problem = ProblemJson.Read(Asking).OrThrow();
        foreach (var file in new[] { ToBytes.Mat(problem, Ending(2, problem)), ToBytes.Npz(problem, Ending(2, problem)) })
        {
            Assert.Equal([31], Numbers(file, "leastPowerW"));
            Assert.Equal([double.NaN, double.NaN], Numbers(file, "powerW"));
        }
    }

    // One watt at an SNR of 1 on one hertz is 1 bit/s.
    private static Outcome Ending(long line, Problem problem) => line switch
    {
        1 => new Outcome.Solved(Solution.OfProblem(problem, Exact, Allocation.FromLinks(2, 1, [new(0, 0, 1)]))),
        2 => new Outcome.Infeasible(Exact, "too little", 31),
        _ => new Outcome.Unknown(Exact, "out of work", 7),
    };

    private static byte[] Written(ResultFormat format)
    {
        using MemoryStream input = new(Encoding.UTF8.GetBytes(Batch)), written = new();
        var streams = new Streams(input, written, Stream.Null);
        using var source = Sources.Problems("-", new(), streams);
        using var output = Destination.Open(null, streams);

        Assert.Equal(ExitStatus.Done, SolutionOutput.Write(format, source, (item, problem) => Ending(item.Line, problem), output, streams));
        output.Commit();
        return written.ToArray();
    }

    private static string Text(ResultFormat format) => Encoding.UTF8.GetString(Written(format));

    private static double[] Numbers(byte[] file, string name, string? slice = null) =>
        FromBytes.Matrix(file, new() { Variable = name, Slice = slice }).OrThrow().Value.AsSpan().ToArray();
}
