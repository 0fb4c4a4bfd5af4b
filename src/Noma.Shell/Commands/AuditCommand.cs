using System.CommandLine;
using Noma.Algorithms.Audit;
using Noma.Domain;
using Noma.Formats.Writers;
using Noma.Reports.Audits;
using Noma.Shell.Batches;
using Noma.Shell.Host;
using Noma.Shell.Input;
using Noma.Shell.Options;
using Noma.Shell.Output;

namespace Noma.Shell.Commands;

/// <summary><c>noma audit</c>.</summary>
internal sealed class AuditCommand(Streams streams)
{
    private readonly InputOptions input = new();
    private readonly OptionTable<Parameter<AuditSettings>> settings = new(AuditParameters.InHelpOrder);
    private readonly MatrixOptions matrix = MatrixOptions.ForAllocation();
    private readonly Option<string> format =
        OptionValues.Text("--format", "table|json", "Default: what the extension of -o says, or else table.");
    private readonly Option<string> outputFile = OptionValues.OutputFile();

    private readonly Option<bool> strict = new("--strict")
    {
        Description = "Also give exit status 1 if a claim or --max-loss is undecided, as when the optimum is only bounded.",
    };

    private readonly Argument<string> allocation = new("ALLOCATION")
    {
        Description = "A solution, JSON Lines of solutions, or a K × N matrix of watts in any form that INPUT takes; - for standard input.",
    };

    public static NomaCommand Create(Streams streams) => new AuditCommand(streams).Build();

    private NomaCommand Build()
    {
        var command = new NomaCommand(
            "audit",
            "Check anyone's allocation: its constraints, its claims, and its loss against the optimum. Exit status 1 means refuted.",
            "noma solve examples/small-cell.json --algorithm ftpc --format json | noma audit examples/small-cell.json -",
            "noma audit drops.jsonl mine.jsonl --max-loss 0.05 --strict",
            "noma audit instance.json mine.csv --min-rate 500kbps --objective min-power",
            "noma audit instance.json cvx.mat --allocation-variable P --ignore-below 1e-9");
        settings.AddTo(command);
        command.Add(strict);
        command.Add(format);
        command.Add(outputFile);
        matrix.AddTo(command);
        input.AddTo(command);
        command.Add(allocation);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var (strictness, isJson) = (Strictness(parsed), IsJson(parsed));
        var (path, allocationPath) = (parsed.GetValue(outputFile), parsed.GetRequiredValue(allocation));
        if (allocationPath == "-" && input.Paths(parsed).Contains("-"))
        {
            throw new InputException(new InputError(
                allocation.Name, "standard input is read for another argument already", "Give one of them as a file"));
        }

        using var instances = input.Open(parsed, streams);
        using var allocations = Sources.Allocations(allocationPath, matrix.Read(parsed), streams);
        using var output = Destination.Open(path, streams, [.. FilePatterns.Expand(allocationPath), .. input.Paths(parsed)]);
        var pairs = new AuditPairs(instances, allocations, strictness);
        var (tally, unreadable) = Write(pairs, isJson, output);
        output.Commit();
        var (audited, undecided) = (Wording.Count(tally.Audited, "allocation"), parsed.GetValue(strict) ? tally.Undecided : 0);
        if (tally.Refuted > 0 && (isJson || !Destination.IsStandardOutput(path)))
        {
            // A CI log would otherwise show a failure with no word on why.
            streams.Tell($"noma: {allocations.Name}: the audit refuted {tally.Refuted} of {audited}.");
        }

        if (undecided > 0)
        {
            streams.Tell($"noma: {allocations.Name}: the audit left {undecided} of {audited} undecided, so --strict fails.");
        }

        return unreadable > 0 ? ExitStatus.Failed : tally.Refuted + undecided > 0 ? ExitStatus.Refuted : ExitStatus.Done;
    }

    private AuditSettings Strictness(ParseResult parsed)
    {
        var given = settings.Read(
            parsed, new AuditSettings(), takesLists: false, (audit, key, text) => key.Set(audit, key.Read(text)))[0];
        return Validated.Unless(AuditParameters.All.Check(given).Select(settings.AtOption), () => given).OrThrow();
    }

    private bool IsJson(ParseResult parsed)
    {
        if (parsed.Choice(format, "table", "json") is { } named)
        {
            return named == "json";
        }

        ResultOptions.ThrowUnlessJson(parsed.GetValue(outputFile));
        return ResultOptions.IsJson(ResultOptions.Extension(parsed.GetValue(outputFile)));
    }

    private (AuditTally Tally, long Unreadable) Write(AuditPairs pairs, bool isJson, Destination output)
    {
        var (tally, unreadable) = (new AuditTally(), 0L);
        var isBatchTable = !isJson && pairs.IsBatch;
        output.Write(isBatchTable ? AuditBatchTable.Header : "");
        foreach (var (line, report, errors) in pairs.Audit())
        {
            if (report is null)
            {
                unreadable += pairs.IsBatch ? 1 : throw new InputException(errors);
                output.Write(isJson ? ErrorLine.Json(line, errors) : AuditBatchTable.ErrorRow(line));
            }
            else
            {
                tally.Add(line, report);
                output.Write(isJson ? $"{AuditJson.Write(report)}\n"
                    : isBatchTable ? AuditBatchTable.Row(line, report)
                    : AuditTable.Render(report));
            }

            output.Show();
            Failures.Report(streams, errors);
        }

        output.Write(isBatchTable ? AuditBatchTable.Summary(tally, unreadable) : "");
        return (tally, unreadable);
    }
}
