using Noma.Algorithms.Audit;
using Noma.Domain;

namespace Noma.Native;

/// <summary><c>noma_audit</c>.</summary>
internal static class AuditCall
{
    private static readonly string[] ClaimKeys = [.. ClaimsDraft.NumericKeys, .. ClaimsDraft.ProblemKeys];
    private static readonly string[] ArrayKeys = [.. Problems.Keys, .. ClaimKeys];

    private static readonly string[] Keys =
        [.. StatedProblem.ProblemKeys, .. FlatJson.KeysOf(AuditParameters.All), .. ClaimKeys, ClaimsDraft.StatusKey];

    public static void Run(in Request request, Reply reply, CancellationToken cancellation)
    {
        var given = new FlatJson(request.Settings, Keys);
        var strictness = given.Fill(new AuditSettings(), AuditParameters.All);
        InputException.ThrowIfAny(AuditParameters.All.Check(strictness));
        var problems = new Problems(new(given), request.Inputs(), ArrayKeys);
        var outputs = request.Outputs();
        Batch.Run(request, problems.Drops, Answer, cancellation);

        void Answer(long drop)
        {
            var problem = problems.At(drop);
            var claims = new ClaimsDraft(Claimed(problems, drop), given.Text(ClaimsDraft.StatusKey)).Validate(problem.Instance);
            var report = Auditor.AuditProblem(problem, claims.OrThrow(), strictness, cancellation).OrThrow();
            var fields = AuditJson.Fields(report, hasEveryField: true);
            Array.ForEach(outputs, output => Outputs.Move(fields, Outputs.PartOf(output, problems.Drops, drop)));
            reply.AddLine(fields);
        }
    }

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
}
