using System.CommandLine;
using System.Diagnostics.CodeAnalysis;
using Noma.Domain;
using Noma.Shell.Output;

namespace Noma.Shell.Campaigns.Reports;

/// <summary>A file of a report, in pieces so that a long one need not be in memory whole.</summary>
internal sealed record ReportFile(string Name, IEnumerable<string> Pieces)
{
    public const string PageName = "index.html";

    /// <summary>Each chart's SVG and CSV, and the page: some parts, the figures, and more parts.</summary>
    public static IEnumerable<ReportFile> OfPage(string title, IEnumerable<string> before, IEnumerable<Chart> charts, IEnumerable<string> after)
    {
        var figures = charts.Select(chart => (Chart: chart, Svg: chart.ToSvg())).ToList();
        return
        [
            .. figures.SelectMany(figure =>
                new ReportFile[] { new($"{figure.Chart.Name}.svg", [figure.Svg]), new($"{figure.Chart.Name}.csv", [figure.Chart.ToCsv()]) }),
            new(PageName, [Html.Page(title, [.. before, Html.Heading("Figures"), .. figures.Select(figure => Html.Figure(figure.Chart, figure.Svg)), .. after])]),
        ];
    }
}

/// <summary>The folder that a report goes to.</summary>
internal static class ReportFolder
{
    public static Option<string> Option() => new("--output", "-o") { HelpName = "FOLDER", Description = "The folder to write to, which is made if need be." };

    public static void ThrowIfNotAName([NotNull] string? path)
    {
        if (string.IsNullOrEmpty(path) || path == "-" || File.Exists(path))
        {
            throw new InputException(File.Exists(path)
                ? new(path, "it is a file", "Give the name of a folder")
                : new InputError("-o", "no folder is given", "Add one, such as -o report"));
        }
    }

    public static string Create(string? path)
    {
        ThrowIfNotAName(path);
        try
        {
            Directory.CreateDirectory(path);
            return path;
        }
        catch (Exception failure) when (WriteFailure.Is(failure))
        {
            throw WriteFailure.Explain(path, failure);
        }
    }

    /// <summary>Replaces no file until all are written, so that a failure leaves an earlier report whole.</summary>
    public static void Write(string folder, IEnumerable<ReportFile> files, Streams streams, params string[] inputs)
    {
        List<Destination> written = [];
        try
        {
            foreach (var file in files)
            {
                written.Add(Destination.Open(Path.Combine(folder, file.Name), streams, inputs));
                foreach (var piece in file.Pieces)
                {
                    written[^1].Write(piece);
                }

                written[^1].Stream.Flush();
            }

            written.ForEach(destination => destination.Commit());
        }
        finally
        {
            written.ForEach(destination => destination.Dispose());
        }
    }
}
