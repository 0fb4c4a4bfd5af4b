using Noma.Algorithms.Simulation;

namespace Noma.Tests.Simulation;

/// <summary>Against the outputs of Blackman and Vigna's reference programs.</summary>
public sealed class GeneratorTests
{
    [Fact]
    public void Xoshiro_gives_the_reference_outputs()
    {
        var random = new Xoshiro256(1, 2, 3, 4);

        Assert.Equal<ulong>(
            [11520, 0, 1509978240, 1215971899390074240, 1216172134540287360, 607988272756665600, 16172922978634559625, 8476171486693032832],
            [.. Enumerable.Range(0, 8).Select(_ => random.NextBits())]);
    }

    [Fact]
    public void A_key_expands_to_the_reference_outputs_of_SplitMix64() =>
        Assert.Equal(new Xoshiro256(6457827717110365317, 3203168211198807973, 9817491932198370423, 4593380528125082431), Xoshiro256.FromKey(1234567));

    [Fact]
    public void An_output_of_zero_still_gives_a_uniform_above_zero() => Assert.Equal(Math.Pow(2, -53), new Xoshiro256(1, 0, 0, 0).NextUniform());
}
