using System.Globalization;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Noma.Benchmarks;
using Perfolizer.Horology;

// `demands` prints the table of minimum rates, which is the longest, or with a further argument the rows that hold that text.
if (args is ["demands", .. var only])
{
    DemandTable.Print(string.Concat(only));
    return 0;
}

// `map` prints the map of ordinary requests: at both loads, or with `40` or `10` at that budget, and then perhaps with another count.
if (args is ["map", .. var rest])
{
    RequestMap.Print(rest is [var budget, ..] ? budget : "", rest is [_, var count] ? int.Parse(count, CultureInfo.InvariantCulture) : 768);
    return 0;
}

// `models` prints the table of the other rate models and antennas, or with a further argument the rows that hold that text.
if (args is ["models", .. var text])
{
    ModelTable.Print(string.Concat(text));
    return 0;
}

// `model-map 64` prints the map of 64 ordinary requests under each model, or under those named after the count.
if (args is ["model-map", var each, .. var models])
{
    return ModelMap.Print(int.Parse(each, CultureInfo.InvariantCulture), models) ? 0 : 1;
}

// With no arguments everything else runs. `arrays`, `ratios` (also called `targets`), `channels`, `audits` or `spread`
// runs that table alone, and anything else goes to BenchmarkDotNet, such as `--filter '*Exact*'`.
if (args is not ["arrays" or "ratios" or "targets" or "channels" or "audits" or "spread"])
{
    // One process and short iterations keep a ratio's two sides close in time, and the whole run within minutes.
    var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithIterationTime(TimeInterval.FromMilliseconds(100)).WithWarmupCount(8).WithIterationCount(15);
    var config = DefaultConfig.Instance.AddJob(job.AsDefault()).AddColumn(StatisticColumn.Median).WithArtifactsPath(Path.Combine("artifacts", "benchmarks"));
    var summaries = BenchmarkSwitcher.FromAssembly(typeof(Spread).Assembly).Run(args is [] ? ["--filter", "*"] : args, config);
    if (summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)))
    {
        return 1;
    }
}

if (args is [] or ["arrays"])
{
    Ratios.PrintFromArrays();
}

if (args is [] or ["ratios" or "targets"])
{
    Ratios.Print();
}

if (args is [] or ["channels"])
{
    Ratios.PrintChannels();
}

if (args is [] or ["audits"])
{
    Ratios.PrintAudits();
}

if (args is [] or ["spread"])
{
    Spread.Print();
}

return 0;
