using Noma.Domain;
using Noma.Shell.Commands;
using Noma.Shell.Output;

namespace Noma.Shell.Reports;

/// <summary>The result of <c>noma bench</c>.</summary>
internal static class BenchReport
{
    public static string Render(ResultFormat format, Algorithm algorithm, int instances, Timing timing)
    {
        (string Key, string Json)[] fields =
        [
            ("algorithm", JsonText.Quote(algorithm.Name)),
            ("instances", $"{instances}"),
            ("solves", $"{timing.Calls}"),
            ("medianSeconds", Numerics.Text(timing.MedianSeconds)),
            ("p99Seconds", Numerics.Text(timing.P99Seconds)),
            ("allocatedBytes", $"{timing.AllocatedBytes}"),
            ("warmedUp", timing.WarmedUp ? "true" : "false"),
        ];
        return format switch
        {
            ResultFormat.Json => $"{{\"format\":\"noma-bench/1\",{string.Join(',', fields.Select(field => $"\"{field.Key}\":{field.Json}"))}}}\n",
            ResultFormat.Csv => $"{string.Join(',', fields.Select(field => field.Key))}\n{string.Join(',', fields.Select(field => field.Json.Trim('"')))}\n",
            _ => TextTable.Facts(
            [
                ("Algorithm", algorithm.Name),
                ("Timed", $"{Wording.Count(timing.Calls, "solve")} of {Wording.Count(instances, "instance")}, on one thread"),
                ("Median", Readable.Quantity(timing.MedianSeconds, "s", digits: 3)),
                ("99th percentile", Readable.Quantity(timing.P99Seconds, "s", digits: 3)),
                ("Allocated", $"{Readable.Quantity(timing.AllocatedBytes, "B", digits: 3)} for each solve"),
            ]),
        };
    }
}
