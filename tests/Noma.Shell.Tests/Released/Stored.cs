using System.Globalization;
using System.Text.Json;
using Noma.Testing;

namespace Noma.Shell.Tests.Released;

/// <summary>The files under tests/released, and what it means for today's result to agree with one.</summary>
internal static class Stored
{
    public static string PathOf(string name) => Repository.PathOf(["tests", "released", .. name.Split('/')]);

    public static JsonElement Read(string name) => JsonElement.Parse(File.ReadAllText(PathOf(name)));

    /// <summary>Every stored value is there; new keys may stand beside them.</summary>
    public static void AssertStillWritten(JsonElement stored, JsonElement today, double tolerance = 1e-9)
    {
        switch (stored.ValueKind)
        {
            case JsonValueKind.Object:
                Assert.All(stored.EnumerateObject(), field =>
                    AssertStillWritten(field.Value, today.GetProperty(field.Name), tolerance));
                break;
            case JsonValueKind.Array:
                Assert.Equal(stored.GetArrayLength(), today.GetArrayLength());
                Assert.All(stored.EnumerateArray(), (item, index) => AssertStillWritten(item, today[index], tolerance));
                break;
            default:
                AssertAlike(stored.GetRawText(), today.GetRawText(), tolerance);
                break;
        }
    }

    public static void AssertAlike(string stored, string today, double tolerance = 1e-9)
    {
        if (double.TryParse(stored, CultureInfo.InvariantCulture, out var number))
        {
            Assert.Equal(number, double.Parse(today, CultureInfo.InvariantCulture), tolerance * Math.Max(1, Math.Abs(number)));
        }
        else
        {
            Assert.Equal(stored, today);
        }
    }
}
