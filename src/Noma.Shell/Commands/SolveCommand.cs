using System.CommandLine;
using Noma.Algorithms;
using Noma.Domain;
using Noma.Formats.Entries;
using Noma.Reports.Solutions;
using Noma.Shell.Batches;
using Noma.Shell.Host;
using Noma.Shell.Options;
using Noma.Shell.Output;

namespace Noma.Shell.Commands;

/// <summary><c>noma solve</c>.</summary>
internal static class SolveCommand
{
    private const string CertificateOption = "--certificate";

    public static NomaCommand Create(Streams streams)
    {
        var command = new NomaCommand(
            "solve",
            "Find who shares each subcarrier, and with how much power, for the best weighted sum-rate or another objective.",
            "noma solve examples/small-cell.json",
            "noma solve examples/small-cell.json --min-rate 500kbps --objective min-power",
            "noma solve examples/small-cell.json --algorithm opt --step 10mW -o result.json --plot power.svg",
            "noma solve examples/path-loss-db.csv --values loss-db --power 30dBm --noise -174dBm/Hz --bandwidth 1.08MHz --max-users 2 --weights 1,2,3,4",
            "noma generate --users 30 --count 10 | noma solve - --format json");
        var options = new SolveOptions();
        var plot = OptionValues.Text(
            "--plot", "FILE.svg", "Draw the power and the rate on each subcarrier, stacked by user.");
        var certificate = new Option<bool>(CertificateOption)
        {
            Description = "Add a certificate to the JSON, from which noma audit proves the bound without the solver.",
        };
        options.AddTo(command, plot, certificate);
        command.SetAction(parsed => Run(parsed, options, parsed.GetValue(plot), parsed.GetValue(certificate), streams));
        return command;
    }

    private static int Run(ParseResult parsed, SolveOptions options, string? plotPath, bool certifies, Streams streams)
    {
        var algorithm = options.Algorithm(parsed);
        var (format, path) = (options.Result.Format(parsed, writesArrays: true), options.Result.Path(parsed));
        CheckPlotPath(plotPath, path);
        if (certifies)
        {
            CheckCertifiable(options.Named(parsed), format);
        }

        using var source = options.Input.Open(parsed, streams);
        if (plotPath is not null && source.IsBatch)
        {
            throw new InputException(new InputError(
                "--plot",
                $"a figure shows one solution, but {source.Name} is a batch",
                "Solve one instance, or leave it out"));
        }

        using var output = Destination.Open(path, streams, options.Input.Paths(parsed));
        using var figure = plotPath is null ? null : Destination.Open(plotPath, streams, options.Input.Paths(parsed));
        var (solve, isDrawn, linesWithBeams) = (options.SolverOf(parsed, algorithm, certifies), false, 0);
        var status = SolutionOutput.Write(format, source, Solve, output, streams);
        output.Stream.Flush();
        (isDrawn ? figure : null)?.Commit();
        output.Commit();
        return status;

        Outcome Solve(SourceItem<Problem> item, Problem problem)
        {
            var outcome = solve(item, problem);
            if (outcome.WhyUnsolved is { } reason && (figure is not null || format == ResultFormat.Csv))
            {
                var lack = figure is null ? "its row is empty" : "there is no figure";
                streams.Tell($"noma: {item.Place}: {SolutionFields.Word(outcome.Status)}, so {lack}: {reason}.");
            }
            else if (figure is not null && outcome is Outcome.Solved solved)
            {
                // Flushed before any result is shown or any file replaced, so that a full disk leaves nothing half done.
                figure.Write(SolutionFigure.Render(problem.Instance, solved.Solution));
                figure.Stream.Flush();
                isDrawn = true;
            }

            if (format == ResultFormat.Csv && problem.Channels is not null && Interlocked.Increment(ref linesWithBeams) == 1)
            {
                streams.Tell($"noma: {item.Place}: warning: CSV holds the powers of the beams only; JSON, MAT and NPZ hold the beams.");
            }

            return outcome;
        }
    }

    private static void CheckCertifiable(Algorithm? named, ResultFormat format)
    {
        if (named is not (null or Algorithm.Exact))
        {
            throw new InputException(Certifier.Refusal(named) with { Place = CertificateOption });
        }

        if (format != ResultFormat.Json)
        {
            throw new InputException(new InputError(
                CertificateOption, "only JSON can hold a certificate", "Add --format json, or write to a file that ends in .json"));
        }
    }

    private static void CheckPlotPath(string? plotPath, string? resultPath)
    {
        if (plotPath is null)
        {
            return;
        }

        if (ResultOptions.Extension(plotPath) is not (".svg" or ""))
        {
            throw new InputException(new InputError(
                "--plot",
                $"the figure is SVG, but the file is named {Wording.Quote(plotPath)}",
                "End the name with .svg"));
        }

        if (Destination.IsStandardOutput(resultPath) ? Destination.IsStandardOutput(plotPath) : FilePaths.AreSame(plotPath, resultPath!))
        {
            throw new InputException(new InputError(
                "--plot", "the result goes to the same place", "Give each its own file"));
        }
    }
}
