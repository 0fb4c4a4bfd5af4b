using Noma.Shell.Formats.Text;

namespace Noma.Shell.Formats;

/// <summary>Tells the format of a file by its content, and lists its arrays.</summary>
internal static class MatrixFiles
{
    public static bool IsBinary(ReadOnlySpan<byte> start) => !TextEncodings.IsText(start);

    public static FileContents Read(InputFile file, MatrixChoice choice) => IsBinary(file.Start)
        ? throw Refusal.Of("", "it is not in a format that Noma reads", "Save it as text")
        : new([TableReader.Read(file.ReadText(), choice)]);
}
