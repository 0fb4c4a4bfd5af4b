using System.Text;

namespace Noma.Domain;

/// <summary>JSON strings, without the encoder of System.Text.Json, whose first use costs more than solving an instance.</summary>
internal static class JsonText
{
    /// <summary>The text in quotes, with control characters and line separators escaped; <c>null</c> for null.</summary>
    public static string Quote(string? text)
    {
        if (text is null)
        {
            return "null";
        }

        var quoted = new StringBuilder("\"");
        foreach (var letter in text)
        {
            quoted.Append(letter switch
            {
                '"' or '\\' => $"\\{letter}",
                _ when char.IsControl(letter) || letter is '\u2028' or '\u2029' => $"\\u{(int)letter:x4}",
                _ => letter.ToString(),
            });
        }

        return quoted.Append('"').ToString();
    }
}
