using System.CommandLine;
using Noma.Domain;
using Noma.Reports.Figures;
using Noma.Reports.Pages;
using Noma.Reports.Reproduction;
using Noma.Shell.Host;
using Noma.Shell.Input;
using Noma.Shell.Options;
using Noma.Shell.Output;
using Noma.Shell.Sweeps;

namespace Noma.Shell.Commands;

/// <summary><c>noma reproduce</c>: the paper's sweeps, then its figures and a verdict on each of its claims.</summary>
internal static class ReproduceCommand
{
    public static NomaCommand Create(Streams streams)
    {
        var quick = new Option<bool>("--quick")
        {
            Description = $"Three values of K and {PaperCampaign.Quick.Drops} drops a point: seconds in place of minutes.",
        };
        var drops = OptionValues.Text(
            "--drops", "COUNT", $"The drops at each point. Default: {PaperCampaign.Full.Drops}, as in the paper.");
        var figure = OptionValues.Text(
            "--figure", "NAME", $"In place of the paper's results, draw {ResidualCost.Name} or {SchemeContest.Name}.");
        var (seed, jobs, output) = (ChannelOptions.SeedOption(), SweepRun.JobsOption(), OptionValues.OutputFolder());
        var command = new NomaCommand(
            "reproduce",
            "Run the paper's simulations, draw its figures and test its claims. If stopped, the same command goes on.",
            "noma reproduce --quick -o reproduction",
            "noma reproduce -o reproduction",
            $"noma reproduce --figure {ResidualCost.Name} -o residual")
        {
            quick, figure, drops, seed, jobs, output,
        };
        command.SetAction(parsed =>
        {
            var size = parsed.GetValue(quick) ? PaperCampaign.Quick : PaperCampaign.Full;
            var campaign = size with { Drops = parsed.Whole(drops, least: 2) ?? size.Drops, Seed = ChannelOptions.Seed(parsed, seed) };
            var (threads, folder) = (SweepRun.Jobs(parsed, jobs), parsed.GetValue(output));
            switch (parsed.Choice(figure, ResidualCost.Name, SchemeContest.Name))
            {
                case ResidualCost.Name:
                    var count = parsed.GetValue(drops) is null ? Math.Min(campaign.Drops, ResidualCost.UsualDrops) : campaign.Drops;
                    var optima = InOrder.Map(
                        Enumerable.Range(0, (int)count), drop => ResidualCost.Solve(campaign.Seed, drop), threads);
                    Draw(() => [ResidualCost.Draw([.. optima])], folder, streams);
                    break;
                case SchemeContest.Name:
                    InputException.ThrowIfAny(
                    [
                        .. from option in new Option[] { quick, drops, seed }
                           where parsed.GetResult(option) is { Implicit: false }
                           select new InputError(option.Name, $"{SchemeContest.Name} has no random drops", "Leave it out"),
                    ]);
                    Draw(SchemeContest.Draw, folder, streams);
                    break;
                default:
                    Run(campaign, threads, folder, streams);
                    break;
            }

            return ExitStatus.Done;
        });
        return command;
    }

    private static void Draw(Func<Chart[]> charts, string? output, Streams streams)
    {
        var folder = ReportFolder.Create(output);
        ReportFolder.Write(folder, ReportFile.OfPage("Beyond the paper's model", [], charts(), []), streams);
        streams.Tell($"The figures are in {Path.Combine(folder, ReportFile.PageName)}, and each in an SVG and a CSV beside it.");
    }

    private static void Run(PaperCampaign campaign, int? jobs, string? output, Streams streams)
    {
        var folder = ReportFolder.Create(output);
        var rows = ReportFolder.Create(Path.Combine(folder, "rows"));
        var sweeps = campaign.Sweeps()
            .Select(sweep => (Path: Path.Combine(rows, $"{sweep.Name}.csv"), sweep.Plan))
            .ToList();
        foreach (var (place, (path, plan)) in sweeps.Index())
        {
            SweepRun.Complete(plan, path, jobs, streams, $"sweep {place + 1} of {sweeps.Count} ");
        }

        var results = Sources.Sweeps(sweeps.Select(sweep => sweep.Path), streams);
        streams.Tell("Solving with imperfect knowledge, and timing the algorithms.");
        var optima = InOrder.Map(Enumerable.Range(0, campaign.KnowledgeDrops), drop => KnowledgeCost.Solve(campaign, drop), jobs);
        var knowledgeCost = KnowledgeCost.Draw([.. optima]);
        var comparison = new Comparison(campaign, (drops, solve) => Clock.Map(drops, solve, campaign.TimedSeconds));
        var report = new PaperReport(new(campaign, results.Merged.Series), comparison, knowledgeCost);
        ReportFolder.Write(folder, report.Files(), streams);
        Destination.WriteText(null, streams, report.Table());
        streams.Tell($"The figures, this table and that of the algorithms are in {Path.Combine(folder, ReportFile.PageName)}.");
    }
}
