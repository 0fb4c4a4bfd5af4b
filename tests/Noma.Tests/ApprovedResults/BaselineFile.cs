using System.Text.Json;
using System.Text.Json.Nodes;
using Noma.Algorithms;
using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.ApprovedResults;

/// <summary>noma-baseline/1: what every algorithm gives on one instance. It holds no powers, since they may differ among equal optima.</summary>
internal static class BaselineFile
{
    private const int Digits = 12;
    private const int MostPolyblockLinks = 4;

    // Grad-JSPA stops when its steps get small, so a last digit can cost or save it an iteration.
    private const double GradTolerance = 1e-6;

    public static Algorithm[] Algorithms(double stepW) =>
    [
        new Algorithm.Exact(),
        new Algorithm.Exact { StepW = stepW },
        new Algorithm.Opt { StepW = stepW },
        new Algorithm.Eps { StepW = stepW },
        new Algorithm.Grad(),
        new Algorithm.Tsdp { StepW = stepW },
        new Algorithm.Equal(),
        new Algorithm.Ftpc(),
    ];

    public static Solution[] Solve(Instance instance, double stepW)
    {
        Algorithm[] exponential = instance.Gains.AsSpan().Length <= MostPolyblockLinks ? [new Algorithm.Polyblock()] : [];
        return [.. Algorithms(stepW).Concat(exponential).Select(algorithm => Solver.Solve(instance, algorithm).OrThrow())];
    }

    /// <summary>Problems have a folder of their own, so that a program which knows only the paper's never meets them.</summary>
    public static VerifySettings OfProblem(string fileName) => Named(fileName, "problems");

    public static VerifySettings Named(string fileName, string folder = "")
    {
        var settings = new VerifySettings();
        settings.UseDirectory(Repository.PathOf("snapshots", "baseline", folder));
        settings.UseFileName(fileName);
        return settings;
    }

    /// <summary>The file's text, with a line for each result.</summary>
    public static string Write(string instanceFile, Solution[] solutions) =>
        Text(instanceFile, solutions.Select(solution => Result(solution, solutions)));

    public static string Write(string instanceFile, Outcome[] outcomes) => Text(instanceFile, outcomes.Select(Result));

    /// <summary>Whether two files are the same but for values within their tolerance. Rounding alone would flip a digit on some machine.</summary>
    public static bool Agree(string received, string approved)
    {
        var (fresh, locked) = (JsonNode.Parse(received)!, JsonNode.Parse(approved)!);
        foreach (var (result, expected) in fresh["results"]!.AsArray().Zip(locked["results"]!.AsArray()))
        {
            Forgive(result!, expected!, "weightedSumRate", (double)result!["tolerance"]!);
            Forgive(result, expected!, "objectiveValue", (double)result["tolerance"]!);
            Forgive(result, expected!, "least", Solution.OptimalGap);
            Forgive(result, expected!, "most", Solution.OptimalGap);
        }

        return JsonNode.DeepEquals(fresh, locked);
    }

    private static string Text(string instanceFile, IEnumerable<JsonObject> results) => $$"""
        {
          "format": "noma-baseline/1",
          "instance": "{{instanceFile}}",
          "results": [
            {{string.Join(",\n    ", results.Select(result => result.ToJsonString()))}}
          ]
        }
        """.ReplaceLineEndings("\n");

    // Only the objective's value is the same for all optima.
    private static JsonObject Result(Outcome outcome) => new()
    {
        ["algorithm"] = outcome.Algorithm.Name,
        ["stepW"] = null,
        ["settings"] = new JsonObject(),
        ["objectiveValue"] = outcome is Outcome.Solved solved ? Numerics.Round(solved.Solution.ObjectiveValue, Digits) : null,
        ["tolerance"] = Solution.OptimalGap,
        ["status"] = SolutionFields.Word(outcome.Status),
    };

    private static void Forgive(JsonNode result, JsonNode expected, string key, double tolerance)
    {
        if (((double?)result[key], (double?)expected[key]) is ({ } value, { } approved) && Math.Abs(value - approved) <= tolerance * approved)
        {
            result[key] = expected[key]!.DeepClone();
        }
    }

    private static JsonObject Result(Solution solution, Solution[] all)
    {
        var result = new JsonObject
        {
            ["algorithm"] = solution.Algorithm.Name,
            ["stepW"] = solution.StepW,
            ["settings"] = JsonSerializer.SerializeToNode(Settings(solution.Algorithm)),
            ["weightedSumRate"] = Numerics.Round(solution.WeightedSumRate, Digits),
            ["tolerance"] = solution.Algorithm switch
            {
                Algorithm.Grad => GradTolerance,
                Algorithm.Polyblock polyblock => polyblock.Gap, // A last digit decides among vertices of equal value.
                _ => Solution.OptimalGap,
            },
        };
        if (LeastShare(solution.Algorithm) is { } share)
        {
            // Their definitions leave choices open, so another implementation is held only to what they promise.
            var optimum = all.Where(other => other.StepW == solution.StepW).Max(other => other.WeightedSumRate);
            result["least"] = Numerics.Round(share * optimum, Digits);
            result["most"] = Numerics.Round(optimum, Digits);
        }
        else
        {
            result["status"] = SolutionFields.Word(solution.Status);
        }

        return result;
    }

    /// <summary>The share of the optimum that an algorithm must reach, if it has no one right value.</summary>
    private static double? LeastShare(Algorithm algorithm) => algorithm switch
    {
        Algorithm.Eps eps => 1 - eps.Epsilon,
        Algorithm.Grad => 0,
        Algorithm.Lddp => 0.98,
        Algorithm.Polyblock polyblock => 1 - polyblock.Gap,
        _ => null,
    };

    /// <summary>The settings that define the result, and not those that only limit the work.</summary>
    private static Dictionary<string, object?> Settings(Algorithm algorithm) =>
        SolutionFields.Settings(algorithm).Where(field => field.Key is "epsilon" or "decay" or "toleranceW").ToDictionary(field => field.Key, field => field.Value);
}
