namespace Noma.Domain;

internal abstract partial record RateModel
{
    /// <summary>Rates that hold but for outages: those of another model, at the gains of <see cref="OutageGains"/>.</summary>
    /// <param name="Quantiles">The instance with each gain replaced by its outage quantile.</param>
    /// <param name="AtQuantiles">The model if those gains were known.</param>
    public sealed record Outage(Instance Quantiles, RateModel AtQuantiles) : RateModel
    {
        public override bool HasPlainRates => AtQuantiles.HasPlainRates;

        public override RateMap Map => AtQuantiles.Map;

        public override bool HasOrder => AtQuantiles.HasOrder;

        public override bool StatesOrder => AtQuantiles.StatesOrder;

        public override bool MayPrecede(UserChannel first, UserChannel later) => AtQuantiles.MayPrecede(first, later);

        public override void Sinr(
            int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> powersW, Span<double> sinr) =>
            AtQuantiles.Sinr(subcarrier, order, powersW, sinr);

        public override Instance Planned(Instance instance) => Quantiles;

        public override void Order(Span<UserChannel> users) => AtQuantiles.Order(users);

        public override void Nats(
            int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> powersW, Span<double> nats) =>
            AtQuantiles.Nats(subcarrier, order, powersW, nats);

        public override double LeastWatts(
            int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> nats, Span<double> powersW) =>
            AtQuantiles.LeastWatts(subcarrier, order, nats, powersW);
    }
}
