using Noma.Algorithms.Simulation;

namespace Noma.Testing;

/// <summary>The sizes at which speed and memory are promised, all with uniform weights.</summary>
public static class Carriers
{
    public static ChannelSettings Paper { get; } = new() { MaxUsers = 3 };

    /// <summary>The 273 resource blocks of a 100 MHz 5G carrier.</summary>
    public static ChannelSettings Slot { get; } = new() { Users = 256, Subcarriers = 273, MaxUsers = 3, BandwidthHz = 98.28e6, TotalPowerW = 40 };

    /// <summary>The same carrier, subcarrier by subcarrier.</summary>
    public static ChannelSettings Wide { get; } = Slot with { Users = 1000, Subcarriers = 3276, MaxUsers = 4 };
}
