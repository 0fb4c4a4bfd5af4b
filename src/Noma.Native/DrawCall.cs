using Noma.Algorithms.Simulation;
using Noma.Domain;

namespace Noma.Native;

/// <summary><c>noma_draw</c>.</summary>
internal static class DrawCall
{
    private static readonly string[] Keys = [.. ModelJson.Keys, "seed", "drop"];

    public static void Run(in Request request, Reply reply, CancellationToken cancellation)
    {
        if (request.Inputs() is [var input, ..])
        {
            throw InputException.Of(input.Key, "the channel model takes no arrays", "Give one number or word");
        }

        var given = new FlatJson(request.Settings, Keys);
        var (channel, posed) = ModelJson.Read(given);
        if (channel.NoiseW is not null && given.Json("noiseDbmPerHz") is not null)
        {
            throw InputException.Of("noiseDbmPerHz", "noiseW is given too", "Keep one");
        }

        var (seed, firstDrop) = (Whole(given, "seed") ?? 1, Whole(given, "drop") ?? 0);
        var outputs = request.Outputs();
        var links = Array.Find(outputs, output => output.Key is Problems.GainsKey or Problems.ChannelsKey);
        long? drops = links.Rank == 3 ? links.Length : null;
        Batch.Run(request, drops, Answer, cancellation);

        void Answer(long drop)
        {
            var fields = FieldsOf(ProblemModel.Draw(channel, posed, seed, firstDrop + drop).OrThrow());
            Array.ForEach(outputs, output => Outputs.Move(fields, Outputs.PartOf(output, drops, drop)));
            reply.AddLine(fields.ConvertAll(field => field.Value is Matrix matrix ? field with { Value = Rows(matrix) } : field));
        }
    }

    // From its digits, since a double cannot hold every seed.
    private static long? Whole(FlatJson given, string key) =>
        given.Json(key) is { } digits ? Notation.ReadWhole(key, digits, key == "seed" ? long.MinValue : 0, long.MaxValue) : null;

    private static List<SolutionField> FieldsOf(Problem problem) =>
    [
        new("format", InstanceJson.Format),
        .. InstanceKeys.Parameters.Select(key => SolutionField.Of(key, InstanceKeys.ValueOf(key, problem)))
            .Where(field => field.Value is not null),
        problem.Channels is { } channels ? new(Problems.ChannelsKey, channels) : new(Problems.GainsKey, problem.Instance.Gains),
    ];

    private static ValueArray<double>[] Rows(Matrix matrix) =>
        [.. Enumerable.Range(0, matrix.Rows).Select(row => ValueArray.Create(matrix.Row(row)))];
}
