namespace Noma.Domain;

/// <summary>Who transmits.</summary>
public enum Direction
{
    /// <summary>The base station, to a receiver at each user.</summary>
    Downlink,

    /// <summary>The users, to one receiver at the base station.</summary>
    Uplink,
}
