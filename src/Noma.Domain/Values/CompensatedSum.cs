namespace Noma.Domain;

/// <summary>Kahan's sum. A plain sum of a million powers can be off by more than the tolerance of constraint C1.</summary>
internal readonly record struct CompensatedSum(double Value, double Excess)
{
    public CompensatedSum Add(double term)
    {
        var corrected = term - Excess;
        var sum = Value + corrected;
        return new(sum, double.IsFinite(sum) ? sum - Value - corrected : 0);
    }
}
