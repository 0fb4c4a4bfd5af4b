namespace Noma.Domain;

internal abstract partial record RateModel
{
    /// <summary>Perfect CSI, the paper's model: a rate is ln(1 + p / (η + I)).</summary>
    public sealed record KnownGains : PerfectSic
    {
        public override bool HasPlainRates => true;

        public override double LayerNats(double powerW, double interferenceW, double noiseToGain) =>
            Numerics.Log1P(powerW / (noiseToGain + interferenceW));

        public override double LayerWatts(double nats, double interferenceW, double noiseToGain) =>
            Numerics.Expm1(nats) * (noiseToGain + interferenceW);
    }
}
