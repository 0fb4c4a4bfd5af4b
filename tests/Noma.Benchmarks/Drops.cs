using Noma.Algorithms.Simulation;
using Noma.Domain;

namespace Noma.Benchmarks;

/// <summary>Several drops taken in turn, so that neither the branch predictor nor the first caches learn one of them.</summary>
internal sealed class Drops(ChannelSettings settings)
{
    public const int Count = 8;

    private int next;

    public Instance[] All { get; } = [.. Enumerable.Range(0, Count).Select(drop => ChannelModel.Draw(settings, seed: 1, drop).OrThrow())];

    public Instance Next() => All[next = (next + 1) % Count];
}
