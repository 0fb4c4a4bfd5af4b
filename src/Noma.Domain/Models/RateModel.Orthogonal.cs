namespace Noma.Domain;

internal abstract partial record RateModel
{
    /// <summary>
    /// OMA, in either direction: the m listed users split the band equally, and each has 1 / m of the noise. Rates are per
    /// hertz of the whole subcarrier.
    /// </summary>
    /// <param name="Rates">From an SINR to a rate.</param>
    public sealed record Orthogonal(RateMap Rates) : RateModel
    {
        // Only a user with power counts in m, so one with no rate holds its share of the band by this much of the others'.
        private const double IdleShare = 1e-30;

        public override RateMap Map => Rates;

        public override bool HasOrder => false;

        public override bool MayPrecede(UserChannel first, UserChannel later) => true;

        public override void Sinr(int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> powersW, Span<double> sinr)
        {
            for (var place = 0; place < order.Length; place++)
            {
                sinr[place] = order.Length * powersW[place] / order[place].NoiseToGain;
            }
        }

        public override void Nats(int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> powersW, Span<double> nats)
        {
            Sinr(subcarrier, order, powersW, nats);
            for (var place = 0; place < order.Length; place++)
            {
                nats[place] = Rates.Nats(nats[place]) / order.Length;
            }
        }

        public override double LeastWatts(
            int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> nats, Span<double> powersW)
        {
            var (shares, totalW) = (order.Length, 0.0);
            for (var place = 0; place < shares; place++)
            {
                totalW += powersW[place] = nats[place] > 0
                    ? Rates.Sinr(shares * nats[place]) * order[place].NoiseToGain / shares
                    : 0;
            }

            powersW[..shares].Replace(0, IdleShare * totalW);
            return totalW;
        }
    }
}
