using Noma.Algorithms.Audit;
using Noma.Domain;

namespace Noma.Native;

/// <summary><c>noma_audit</c>.</summary>
internal static class AuditCall
{
    private static readonly string[] ClaimKeys = [.. ClaimsDraft.NumericKeys, .. ClaimsDraft.ProblemKeys];
    private static readonly string[] ArrayKeys = [.. Problems.Keys, .. ClaimKeys, OrderTable.Key, Problems.BeamsKey];

    private static readonly string[] Keys =
        [.. StatedProblem.Keys, .. FlatJson.KeysOf(AuditParameters.All), .. ClaimKeys, OrderTable.Key, ClaimsDraft.StatusKey];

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
            var draft = new ClaimsDraft(Claimed(problems, given, drop), given.Text(ClaimsDraft.StatusKey))
            {
                Beams = problems.Coefficients(Problems.BeamsKey, drop),
            };
            var claims = draft.Validate(problem.Instance).OrThrow();

            // A file may use the name for something else, but a caller means it.
            InputException.ThrowIfAny([.. claims.OrderFaults]);
            var report = Auditor.AuditProblem(problem, claims, strictness, cancellation).OrThrow();
            var fields = AuditJson.Fields(report, hasEveryField: true);
            fields.AddRange(fields.Exists(field => field.Key == "notes") ? [] : [new("notes", report.Notes)]);
            Array.ForEach(outputs, output => Outputs.Move(fields, Outputs.PartOf(output, problems.Drops, drop)));
            reply.AddLine(fields);
        }
    }

    private static Dictionary<string, JsonNumbers> Claimed(Problems problems, FlatJson given, long drop)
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

        var order = problems.Has(OrderTable.Key)
            ? problems.Numbers(OrderTable.Key, rank: 2, drop)
            : given.Read(OrderTable.Key, StatedOrder.Read);
        if (order is not null)
        {
            claimed[OrderTable.Key] = order;
        }

        return claimed;
    }
}
