namespace Noma.Algorithms.Joint;

/// <summary>Kahan's sum. A plain sum over many subcarriers can be off by more than a solution may pass its budget.</summary>
internal readonly record struct CompensatedSum(double Value, double Rounding)
{
    public CompensatedSum Plus(double term)
    {
        var added = term - Rounding;
        var sum = Value + added;
        return new(sum, sum - Value - added);
    }
}
