namespace Noma.Domain;

/// <summary>How the users of a subcarrier share it.</summary>
public enum Scheme
{
    /// <summary>SIC in the order of the gains: the weakest first in the downlink, and the strongest first in the uplink.</summary>
    Noma,

    /// <summary>SIC in the best order on each subcarrier, with no time-sharing between orders.</summary>
    NomaBestOrder,

    /// <summary>The users with power split the subcarrier's band equally.</summary>
    Oma,

    /// <summary>Beams with no SIC: all other signals interfere. It needs antennas.</summary>
    Sdma,

    /// <summary>On each subcarrier the better of <see cref="NomaBestOrder"/> and <see cref="Sdma"/>. It needs antennas.</summary>
    Hybrid,

    /// <summary>Dirty-paper coding in the best order, with no time-sharing. It needs antennas.</summary>
    Dpc,
}
