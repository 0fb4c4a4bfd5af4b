namespace Noma.Domain;

internal abstract partial record RateModel
{
    /// <summary>
    /// The downlink with perfect SIC, where a user's rate depends only on its own power and on the sum of those decoded
    /// after it. The paper's single-carrier routines need just that. Out of the gains' order, a signal is held to the weakest
    /// of those who decode it.
    /// </summary>
    public abstract record PerfectSic : RateModel
    {
        /// <summary>The rate of some watts that lie on top of their interference.</summary>
        public abstract double LayerNats(double powerW, double interferenceW, double noiseToGain);

        /// <summary>The inverse of <see cref="LayerNats"/>, for a rate above 0.</summary>
        public abstract double LayerWatts(double nats, double interferenceW, double noiseToGain);

        public sealed override void Nats(
            int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> powersW, Span<double> nats)
        {
            var (interferenceW, weakest) = (0.0, 0.0);
            for (var place = order.Length - 1; place >= 0; place--)
            {
                var noiseToGain = order[place].NoiseToGain > weakest ? order[place].NoiseToGain : weakest;
                nats[place] = LayerNats(powersW[place], interferenceW, noiseToGain);
                weakest = powersW[place] > 0 ? noiseToGain : weakest;
                interferenceW += powersW[place];
            }
        }

        public sealed override double LeastWatts(
            int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> nats, Span<double> powersW)
        {
            var (totalW, weakest) = (0.0, 0.0);
            for (var place = order.Length - 1; place >= 0; place--)
            {
                weakest = nats[place] > 0 && order[place].NoiseToGain > weakest ? order[place].NoiseToGain : weakest;
                totalW += powersW[place] = nats[place] > 0 ? LayerWatts(nats[place], totalW, weakest) : 0;
            }

            return totalW;
        }
    }
}
