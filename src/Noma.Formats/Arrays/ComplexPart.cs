namespace Noma.Formats.Arrays;

/// <summary>What is read of each complex number. An array whose phases count is read twice, once for each part.</summary>
internal enum ComplexPart
{
    SquaredMagnitude,
    Real,
    Imaginary,
}

internal static class ComplexParts
{
    public static double Of(this ComplexPart part, double real, double imaginary) => part switch
    {
        ComplexPart.Real => real,
        ComplexPart.Imaginary => imaginary,
        _ => (real * real) + (imaginary * imaginary),
    };
}
