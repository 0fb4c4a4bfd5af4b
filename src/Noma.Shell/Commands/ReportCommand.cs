using System.CommandLine;
using Noma.Algorithms.Simulation.Sweeps;
using Noma.Domain;
using Noma.Shell.Campaigns.Reports;

namespace Noma.Shell.Commands;

/// <summary><c>noma report</c>: merges the files of sweeps, and draws their means.</summary>
internal static class ReportCommand
{
    public static NomaCommand Create(Streams streams)
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "The CSV files of a sweep, such as all of its shards; - is standard input.",
            Arity = ArgumentArity.OneOrMore,
        };
        var axis = OptionValues.Text(
            "--axis",
            "COLUMN",
            "The setting along the figures' horizontal axis, such as maxUsers. Default: the one with the most values.");
        var output = ReportFolder.Option();
        var command = new NomaCommand(
            "report",
            "Merge the rows of sweeps, name missing and doubled ones, and write figures, their CSV and an HTML page.",
            "noma report sweep.csv -o report",
            "noma report shard-*.csv --axis totalPowerW -o report")
        {
            files, axis, output,
        };
        command.SetAction(parsed =>
        {
            var numeric = SettingColumn.All.Where(column => column.IsNumeric).ToList();
            var chosen = parsed.Choice(axis, [.. numeric.Select(column => column.Name)]);
            Run(parsed.GetValue(files)!, numeric.Find(column => column.Name == chosen), parsed.GetValue(output), streams);
            return ExitStatus.Done;
        });
        return command;
    }

    private static void Run(string[] paths, SettingColumn? axis, string? output, Streams streams)
    {
        ReportFolder.ThrowIfNotAName(output);
        var reader = new SweepReader(streams);
        var merged = MergedRows.Of(paths.SelectMany(reader.Read));
        if (merged.Series.Count == 0)
        {
            throw new InputException(new InputError(string.Join(", ", paths), "there is no whole row", "Run the sweep to its end first"));
        }

        if (axis is not null && merged.Series.All(series => series.Setting[axis].Length == 0))
        {
            throw new InputException(new InputError("--axis", $"no row has a value in the column {axis.Name}", "Name a setting that the sweep varies"));
        }

        var report = SweepReport.Of(merged, axis, reader.Notes);
        var folder = ReportFolder.Create(output);
        ReportFolder.Write(folder, report.Files, streams, paths);
        foreach (var warning in report.Warnings)
        {
            streams.Tell($"noma: {warning}");
        }

        streams.Tell($"The report on {Wording.Count(merged.RowCount, "row")} is in {Path.Combine(folder, ReportFile.PageName)}.");
    }
}
