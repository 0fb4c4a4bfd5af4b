using System.Runtime.InteropServices;

namespace Noma.Domain;

/// <summary>A user of one subcarrier, as a <see cref="RateModel"/> orders and rates it.</summary>
/// <param name="User">The user's index.</param>
/// <param name="NoiseToGain">η in watts, from <see cref="RateModel.Planned"/>; infinite for a gain of 0.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct UserChannel(int User, double NoiseToGain)
{
    /// <summary>The caller's own index of this link, by which to find it again once it is in order.</summary>
    public int Link { get; init; }
}
