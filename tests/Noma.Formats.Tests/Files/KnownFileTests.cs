using System.Text.Json;
using Noma.Shell.Tests.Harness;
using Noma.Testing;

namespace Noma.Formats.Tests.Files;

/// <summary>Small files in shapes that people keep. Each line of cases/expected.jsonl has a command and its right result.</summary>
public sealed class KnownFileTests
{
    private static readonly string Folder = Repository.PathOf("tests", "Noma.Formats.Tests", "data", "cases");

    public static TheoryData<string> Lines => [.. File.ReadAllLines(Path.Combine(Folder, "expected.jsonl"))];

    [Theory]
    [MemberData(nameof(Lines))]
    public void A_file_gives_its_right_value_or_a_remedy_that_does(string line)
    {
        var expected = JsonElement.Parse(line);
        string[] words = [.. expected.GetProperty("command").GetString()!.Split(' ').Select(InFolder)];
        words = words[0] == "convert" ? words : [.. words, "--format", "json"];
        if (expected.TryGetProperty("refused", out _))
        {
            Cli.Run(words).Refused();
            return;
        }

        var result = expected.TryGetProperty("mayRefuse", out _) ? Remedies.Follow(more => Cli.Run([.. words, .. more])) : Cli.Run(words);
        if (result.Status != 0 && expected.TryGetProperty("mayRefuse", out _))
        {
            // No option can help, as with units in cells, so the remedy must offer none.
            result.Refused();
            Assert.DoesNotContain(" --", Cli.Run(words).Error, StringComparison.Ordinal);
            return;
        }

        var answers = result.Succeeded().JsonLines;
        foreach (var field in expected.EnumerateObject().Where(field => field.Name is not ("command" or "mayRefuse")))
        {
            var actual = field.Name == "batch" ? answers.Select(each => each.GetProperty("gains")) : [Assert.Single(answers).GetProperty(field.Name)];
            Assert.Equal(field.Name == "batch" ? Show(field.Value) : $"[{Show(field.Value)}]", $"[{string.Join(',', actual.Select(Show))}]");
        }
    }

    private static string InFolder(string word) => Path.GetExtension(word) is ".csv" or ".txt" or ".mat" or ".h5" or ".xlsx"
        ? Path.Combine(Folder, word)
        : word;

    private static string Show(JsonElement value) => value.ValueKind == JsonValueKind.Array
        ? $"[{string.Join(',', value.EnumerateArray().Select(Show))}]"
        : FormattableString.Invariant($"{value.GetDouble():g10}");
}
