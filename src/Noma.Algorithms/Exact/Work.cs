namespace Noma.Algorithms.Exact;

/// <summary>Counts work instead of time, so that where a search stops does not depend on the machine's load.</summary>
internal sealed class Work(long limit, CancellationToken cancellation)
{
    // What starting a loop costs, in pieces. Without it, a limit would last far longer on small instances.
    private const int Overhead = 32;

    public long Spent { get; private set; }

    public bool Exhausted => Spent >= limit;

    /// <summary>Counts one loop over some pieces or subcarriers.</summary>
    public void Spend(long pieces)
    {
        cancellation.ThrowIfCancellationRequested();
        Spent += pieces + Overhead;
    }
}
