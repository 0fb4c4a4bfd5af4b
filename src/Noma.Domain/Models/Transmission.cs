namespace Noma.Domain;

/// <summary>What is sent on one subcarrier. The arrays are parallel, from the first decoded user to the last.</summary>
/// <param name="Subcarrier">The subcarrier's index.</param>
/// <param name="Order">Its users.</param>
/// <param name="Nats">Their rates, in nats per second and hertz of the whole subcarrier.</param>
/// <param name="PowersW">The powers that carry those rates.</param>
internal readonly record struct Transmission(int Subcarrier, UserChannel[] Order, double[] Nats, double[] PowersW);
