namespace Noma.Shell.Formats;

/// <summary>Runs of numbers in a file.</summary>
internal static class Elements
{
    public static void Square(Span<double> values)
    {
        foreach (ref var value in values)
        {
            value *= value;
        }
    }
}
