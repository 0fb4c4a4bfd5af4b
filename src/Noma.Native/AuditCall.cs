using System.Text.Json;
using Noma.Algorithms.Audit;
using Noma.Domain;

namespace Noma.Native;

/// <summary><c>noma_audit</c>.</summary>
internal static class AuditCall
{
    // The audit checks their ranges.
    private static readonly Parameter<AuditSettings>[] Strictness =
    [
        Number("tolerance", (audit, share) => audit with { Tolerance = share }),
        Number("claimTolerance", (audit, share) => audit with { ClaimTolerance = share }),
        Number("maxLoss", (audit, share) => audit with { MaxLoss = share }),
        Number("ignoreBelowW", (audit, watts) => audit with { IgnoreBelowW = watts }),
        new Parameter<AuditSettings>("workLimit", Notation.LongCount, "", "")
            .In<AuditSettings>(audit => audit.WorkLimit, (audit, work) => audit with { WorkLimit = work }),
    ];

    private static readonly string[] ClaimKeys = [.. ClaimsDraft.NumericKeys, .. ClaimsDraft.ProblemKeys];
    private static readonly string[] ArrayKeys = [.. Problems.Keys, .. ClaimKeys];

    private static readonly string[] Keys =
        [.. StatedProblem.ProblemKeys, .. FlatJson.KeysOf(Strictness), .. ClaimKeys, ClaimsDraft.StatusKey];

    public static void Run(in Request request, Reply reply, CancellationToken cancellation)
    {
        var given = new FlatJson(request.Settings, Keys);
        var strictness = given.Fill(new AuditSettings(), Strictness);
        InputException.ThrowIfAny([.. strictness.Errors(JsonNamingPolicy.CamelCase.ConvertName)]);
        var problems = new Problems(new(given), request.Inputs(), ArrayKeys);
        var outputs = request.Outputs();
        Batch.Run(request, problems.Drops, Answer, cancellation);

        void Answer(long drop)
        {
            var problem = problems.At(drop);
            var claims = new ClaimsDraft(Claimed(problems, drop), given.Text(ClaimsDraft.StatusKey)).Validate(problem.Instance);
            var report = Auditor.AuditProblem(problem, claims.OrThrow(), strictness, cancellation).OrThrow();
            var parts = Array.ConvertAll(outputs, output => Outputs.PartOf(output, problems.Drops, drop));

            reply.Add(Rest(AuditJson.Write(report, hasEveryField: true), parts));
        }
    }

    private static Parameter<AuditSettings> Number(string key, Func<AuditSettings, double, AuditSettings> set) =>
        new Parameter<AuditSettings>(key, Notation.Number, "", "").In<AuditSettings>(_ => null, set);

    private static Dictionary<string, JsonNumbers> Claimed(Problems problems, long drop)
    {
        Dictionary<string, JsonNumbers> claimed = [];
        foreach (var key in ClaimKeys)
        {
            var rank = key switch { ClaimsDraft.PowerKey => 2, "userRatesBps" => 1, _ => 0 };
            if (problems.Numbers(key, rank, drop) is { } numbers)
            {
                var isList = rank == 0 && numbers.Cells.CellCount != 1;
                claimed[key] = isList ? throw InputException.Of(key, "a list is not a number", "Give one number") : numbers;
            }
        }

        return claimed;
    }

    /// <summary>Writes the outputs from the report's own JSON, and gives the line of its other fields.</summary>
    private static string Rest(string report, NamedArray[] outputs)
    {
        using var document = JsonDocument.Parse(report);
        var all = document.RootElement.EnumerateObject().ToList();
        var fields = all.ConvertAll(field => new SolutionField(field.Name, AsNumbers(field.Value)));
        Array.ForEach(outputs, output => Outputs.Move(fields, output));
        return $"{{{string.Join(',', all.Where(field => fields.Exists(left => left.Key == field.Name)))}}}\n";
    }

    private static object? AsNumbers(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => null,
        JsonValueKind.Number => value.GetDouble(),
        JsonValueKind.True or JsonValueKind.False => value.GetBoolean() ? 1.0 : 0.0,
        JsonValueKind.Array when value.EnumerateArray().All(item => AsNumbers(item) is null or double) =>
            value.EnumerateArray().Select(item => (double?)AsNumbers(item) ?? double.NaN).ToValueArray(),
        _ => value,
    };
}
