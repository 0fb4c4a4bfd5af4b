namespace Noma.Domain;

internal abstract partial record RateModel
{
    /// <summary>Ergodic rates: the gains are means, and a rate is its mean over <see cref="Rayleigh"/> fading.</summary>
    public sealed record ExpectedRates : PerfectSic
    {
        // Newton's error is the square of its last step.
        private const double LastStep = 1e-8;

        public override double LayerNats(double powerW, double interferenceW, double noiseToGain) =>
            Rayleigh.LayerNats(powerW, interferenceW, noiseToGain);

        /// <summary>Newton's method, which rises from the watts without fading, as the rate is concave.</summary>
        public override double LayerWatts(double nats, double interferenceW, double noiseToGain)
        {
            var powerW = Known.LayerWatts(nats, interferenceW, noiseToGain);
            for (var stepW = powerW; stepW > LastStep * powerW; powerW += stepW)
            {
                var depthW = interferenceW + powerW;
                var slope = Rayleigh.Saturation(depthW / noiseToGain) / depthW;
                stepW = (nats - LayerNats(powerW, interferenceW, noiseToGain)) / slope;
            }

            return powerW;
        }
    }
}
