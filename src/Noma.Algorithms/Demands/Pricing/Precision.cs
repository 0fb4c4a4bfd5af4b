namespace Noma.Algorithms.Demands.Pricing;

/// <summary>How far a pricing step that searches goes on one subcarrier. </summary>
/// <param name="Absolute">By how much its bound may pass its best item.</param>
/// <param name="Relative">The same, as a share of what that item earns. The smaller of the two holds.</param>
/// <param name="Work">What it may spend.</param>
/// <param name="IsQuick">Whether it may try only the users that were good before, and prove nothing.</param>
internal readonly record struct Precision(double Absolute, double Relative, long Work, bool IsQuick = false)
{
    public double For(double earned) =>
        earned > 0 || double.IsInfinity(Absolute) ? Math.Min(Absolute, Relative * earned) : Absolute;
}
