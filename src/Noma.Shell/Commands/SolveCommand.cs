using System.CommandLine;
using System.Text;
using Noma.Domain;
using Noma.Shell.Input;
using Noma.Shell.Output;
using Noma.Shell.Reports;

namespace Noma.Shell.Commands;

/// <summary><c>noma solve</c>.</summary>
internal static class SolveCommand
{
    private delegate void SolutionWriter(long line, Instance instance, Solution solution, Stream output);

    public static NomaCommand Create(Streams streams)
    {
        var command = new NomaCommand(
            "solve",
            "Find who shares each subcarrier, and with how much power, for the best weighted sum-rate.",
            "noma solve examples/small-cell.json",
            "noma solve examples/small-cell.json --algorithm opt --step 10mW -o result.json --plot power.svg",
            "noma solve examples/path-loss-db.csv --values loss-db --power 30dBm --noise -174dBm/Hz --bandwidth 1.08MHz --max-users 2",
            "noma generate --users 30 --count 10 | noma solve - --format json");
        var options = new SolveOptions();
        var plot = OptionValues.Text("--plot", "FILE.svg", "Draw the power and the rate on each subcarrier, stacked by user.");
        options.AddTo(command, plot);
        command.SetAction(parsed => Run(parsed, options, parsed.GetValue(plot), streams));
        return command;
    }

    private static int Run(ParseResult parsed, SolveOptions options, string? plotPath, Streams streams)
    {
        var (algorithm, format, path) = (options.Algorithm(parsed), options.Result.Format(parsed, writesArrays: true), options.Result.Path(parsed));
        CheckPlotPath(plotPath, path);
        using var source = options.Input.Open(parsed, streams);
        if ((plotPath is not null || format is ResultFormat.Mat or ResultFormat.Npz) && source.IsBatch)
        {
            throw new InputException(plotPath is null
                ? new InputError(path!, $"such a file holds one solution, but {source.Name} is a batch", "Write .jsonl or .csv, or solve one instance")
                : new InputError("--plot", $"a figure shows one solution, but {source.Name} is a batch", "Solve one instance, or leave it out"));
        }

        using var output = Destination.Open(path, streams, options.Input.Paths(parsed));
        using var figure = plotPath is null ? null : Destination.Open(plotPath, streams, options.Input.Paths(parsed));
        var isBatchTable = format == ResultFormat.Table && source.IsBatch;
        var write = WriterOf(format, isBatchTable);
        var answers = new Answers(
            Answer,
            format == ResultFormat.Json ? ErrorLine.Json : isBatchTable ? (line, _) => BatchTable.ErrorRow(line) : (_, _) => "",
            format == ResultFormat.Csv ? SolutionCsv.Header : isBatchTable ? BatchTable.Header : "");
        var status = answers.Write(source, output, streams);
        output.Stream.Flush();
        figure?.Commit();
        output.Commit();
        return status;

        Action<Stream> Answer(SourceItem<Instance> item, Instance instance)
        {
            var solution = options.Solve(item, instance, algorithm);

            // Flushed before any result is shown or any file replaced, so that a full disk leaves nothing half done.
            figure?.Write(SolutionFigure.Render(instance, solution));
            figure?.Stream.Flush();
            return stream => write(item.Line, instance, solution, stream);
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
            throw new InputException(new InputError("--plot", $"the figure is SVG, but the file is named {Wording.Quote(plotPath)}", "End the name with .svg"));
        }

        if (Destination.IsStandardOutput(resultPath) ? Destination.IsStandardOutput(plotPath) : FilePaths.AreSame(plotPath, resultPath!))
        {
            throw new InputException(new InputError("--plot", "the result goes to the same place", "Give each its own file"));
        }
    }

    private static SolutionWriter WriterOf(ResultFormat format, bool isBatchTable) => format switch
    {
        ResultFormat.Json => WriteJson,
        ResultFormat.Csv => WriteCsv,
        _ when isBatchTable => (line, _, solution, output) => output.Write(Encoding.UTF8.GetBytes(BatchTable.Row(line, solution))),
        _ => (_, instance, solution, output) => output.Write(Encoding.UTF8.GetBytes(SolutionTable.Render(instance, solution))),
    };

    private static void WriteJson(long line, Instance instance, Solution solution, Stream output)
    {
        var text = Text(output);
        SolutionJson.Write(instance, solution, text);
        text.Write('\n');
        text.Flush();
    }

    private static void WriteCsv(long line, Instance instance, Solution solution, Stream output)
    {
        var text = Text(output);
        SolutionCsv.WriteRows(line, instance, solution.Allocation, text);
        text.Flush();
    }

    // Not disposed, since that would write again after a write has failed.
    private static StreamWriter Text(Stream output) => new(output, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true);
}
