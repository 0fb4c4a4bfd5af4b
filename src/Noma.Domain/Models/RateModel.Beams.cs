using System.Numerics;
using System.Runtime.InteropServices;

namespace Noma.Domain;

internal abstract partial record RateModel
{
    /// <summary>
    /// The downlink with several transmit antennas, under any scheme. It rates any number of beams, and builds the best ones
    /// for up to two users, or for any number under OMA. Powers that come with no beams are sent on matched beams, w ∝ conj(h).
    /// </summary>
    /// <param name="Rates">From an SINR to a rate.</param>
    /// <param name="Scheme">How the users of a subcarrier share it.</param>
    /// <param name="Channels">h, whose squared norms are the instance's gains.</param>
    public sealed record Beams(RateMap Rates, Scheme Scheme, AntennaArray Channels) : RateModel
    {
        /// <summary>The most that <see cref="Ways"/> writes.</summary>
        public const int MostWays = 3;

        // Norms that are equal on paper, as on a line of sight, differ by their rounding.
        private const double Tied = 1 - 1e-14;

        /// <summary>The model of <see cref="Scheme.Oma"/> on matched beams, which are its best.</summary>
        public Orthogonal Matched { get; } = new(Rates);

        public override RateMap Map => Rates;

        public override bool HasOrder => Scheme is not (Scheme.Oma or Scheme.Sdma);

        public override bool StatesOrder => HasOrder;

        public override bool MayPrecede(UserChannel first, UserChannel later) =>
            Scheme != Scheme.Noma || first.NoiseToGain >= Tied * later.NoiseToGain;

        /// <summary>
        /// Writes the ways in which the scheme lets two users share a subcarrier, but for those that another always beats, and
        /// returns their count. It is 0 if a user has no channel, and under OMA, whose users do not overlap.
        /// </summary>
        public int Ways(int subcarrier, UserChannel one, UserChannel other, Span<(UserPair Pair, bool OneIsLast)> ways)
        {
            if (Scheme == Scheme.Oma || double.IsInfinity(one.NoiseToGain + other.NoiseToGain))
            {
                return 0;
            }

            var (rho, sigma) = new ChannelPlane(Channels, subcarrier, one.User, other.User).Angle();
            var isOneStronger = WeakestFirst(one, other) > 0;
            var (strong, weak) = isOneStronger ? (one.NoiseToGain, other.NoiseToGain) : (other.NoiseToGain, one.NoiseToGain);
            var usual = new UserPair(strong, weak, rho, sigma, Scheme == Scheme.Dpc ? Decoding.DirtyPaper : Decoding.Sic);
            var reversed = usual with { LastEta = weak, FirstEta = strong };

            // Parallel channels are one antenna, where SIC in the order of the gains is best.
            var (isHybrid, count) = (Scheme == Scheme.Hybrid && sigma > 0, 0);
            if (Scheme == Scheme.Sdma || isHybrid)
            {
                ways[count++] = (usual with { Decoding = Decoding.None }, isOneStronger);
            }

            if (Scheme != Scheme.Sdma && !(isHybrid && usual.IsSicNeedless))
            {
                ways[count++] = (usual, isOneStronger);
            }

            var mayReverse = Scheme switch
            {
                Scheme.Noma => strong >= Tied * weak,
                Scheme.Hybrid => !reversed.IsSicNeedless,
                Scheme.Dpc => rho > 0,
                _ => Scheme == Scheme.NomaBestOrder,
            };
            if (mayReverse && sigma > 0)
            {
                ways[count++] = (reversed, !isOneStronger);
            }

            return count;
        }

        public override void Sinr(int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> powersW, Span<double> sinr) =>
            SinrOf(beams: null, isUnordered: false, subcarrier, order, powersW, sinr);

        public override void Nats(int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> powersW, Span<double> nats)
        {
            Sinr(subcarrier, order, powersW, nats);
            ToNats(nats[..order.Length]);
        }

        /// <summary>The least over all of <see cref="Ways"/>, whatever order it is given.</summary>
        /// <exception cref="ArgumentException">Over two users have a rate, and the scheme is not OMA.</exception>
        public override double LeastWatts(
            int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> nats, Span<double> powersW)
        {
            if (Scheme == Scheme.Oma)
            {
                return Matched.LeastWatts(subcarrier, order, nats, powersW);
            }

            powersW[..order.Length].Clear();
            var (last, first, _, lastBeam, firstBeam) = Best(subcarrier, order, nats);
            return (last < 0 ? 0 : powersW[last] = lastBeam.PowerW) + (first < 0 ? 0 : powersW[first] = firstBeam.PowerW);
        }

        /// <summary>The beams of <see cref="LeastWatts"/> for the transmissions' rates, with their powers and their order.</summary>
        public override Allocation Allocate(Instance instance, IEnumerable<Transmission> subcarriers)
        {
            var (parts, orders) = (new double[Channels.Parts.Length], new int[instance.SubcarrierCount][]);
            Array.Fill(orders, []);
            foreach (var transmission in subcarriers)
            {
                orders[transmission.Subcarrier] = Send(transmission, MemoryMarshal.Cast<double, Complex>(parts.AsSpan()));
            }

            var beams = AntennaArray.Own(Channels.UserCount, Channels.SubcarrierCount, Channels.AntennaCount, parts);
            return Allocation.FromBeams(beams).WithDecodingOrder(HasOrder ? orders : null);
        }

        protected override void SinrIn(
            Allocation allocation, int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> powersW, Span<double> sinr)
        {
            if (allocation.Beams is { } beams && beams.AntennaCount != Channels.AntennaCount)
            {
                throw new ArgumentException($"The beams are {beams.Shape}, but the channels are {Channels.Shape}.", nameof(allocation));
            }

            SinrOf(allocation.Beams, allocation.DecodingOrder?[subcarrier].Count == 0, subcarrier, order, powersW, sinr);
        }

        protected override void NatsIn(
            Allocation allocation, int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> powersW, Span<double> nats)
        {
            SinrIn(allocation, subcarrier, order, powersW, nats);
            ToNats(nats[..order.Length]);
        }

        private void ToNats(Span<double> sinr)
        {
            foreach (ref var value in sinr)
            {
                value = Rates.Nats(value) / (Scheme == Scheme.Oma ? sinr.Length : 1);
            }
        }

        /// <summary>Each user in turn hears the signals from the last to the first, so that interference is only added up.</summary>
        private void SinrOf(
            AntennaArray? beams, bool isUnordered, int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> powersW, Span<double> sinr)
        {
            var hearsAll = Scheme == Scheme.Sdma || (Scheme == Scheme.Hybrid && isUnordered);
            var cancels = HasOrder && !hearsAll && Scheme != Scheme.Dpc;
            for (var place = 0; place < order.Length; place++)
            {
                var (receiver, interference) = (order[place], 1.0);
                var own = Received(beams, subcarrier, receiver, receiver.User, powersW[place]);
                for (var other = order.Length - 1; other >= 0 && Scheme != Scheme.Oma; other--)
                {
                    if (other > place || (hearsAll && other < place))
                    {
                        interference += Received(beams, subcarrier, receiver, order[other].User, powersW[other]);
                    }
                }

                sinr[place] = Scheme == Scheme.Oma ? order.Length * own : own / interference;
                interference += own;
                for (var earlier = place - 1; earlier >= 0 && cancels && powersW[place] != 0; earlier--)
                {
                    var signal = Received(beams, subcarrier, receiver, order[earlier].User, powersW[earlier]);
                    sinr[earlier] = Math.Min(sinr[earlier], signal / interference);
                    interference += signal;
                }
            }
        }

        /// <summary>The power of a user's signal at a receiver, over the noise there.</summary>
        private double Received(AntennaArray? beams, int subcarrier, UserChannel receiver, int user, double powerW)
        {
            var (gain, power) = (Channels.SquaredNorms[receiver.User, subcarrier], (beams ?? Channels).SquaredNorms[user, subcarrier]);
            if (gain == 0 || power == 0)
            {
                return 0;
            }

            var channel = Channels.Vector(receiver.User, subcarrier);
            var norms = Math.Sqrt(gain) * Math.Sqrt(power);
            var cosine = beams is null
                ? ComplexVectors.Inner(channel, Channels.Vector(user, subcarrier)).Magnitude / norms
                : ComplexVectors.Amplitude(channel, beams.Vector(user, subcarrier), norms) / norms;
            return cosine * cosine * (beams is null ? powerW : power) / receiver.NoiseToGain;
        }

        /// <summary>The cheapest way for the users with a rate, by their places; −1 is nobody, and a lone user is last.</summary>
        private (int Last, int First, Decoding Decoding, PlaneBeam LastBeam, PlaneBeam FirstBeam) Best(
            int subcarrier, ReadOnlySpan<UserChannel> order, ReadOnlySpan<double> nats)
        {
            var (one, other) = (-1, -1);
            for (var place = 0; place < order.Length; place++)
            {
                (one, other) = !(nats[place] > 0) ? (one, other)
                    : other < 0 ? (place, one)
                    : throw new ArgumentException("The best beams are known for at most two users.", nameof(nats));
            }

            if (other < 0)
            {
                var amplitude = one < 0 ? 0 : Math.Sqrt(Rates.Sinr(nats[one]) * order[one].NoiseToGain);
                return (one, -1, Decoding.None, new(amplitude, 0, 0, 0), default);
            }

            Span<(UserPair Pair, bool OneIsLast)> ways = stackalloc (UserPair, bool)[MostWays];
            var (oneSinr, otherSinr) = (Rates.Sinr(nats[one]), Rates.Sinr(nats[other]));
            var (best, leastW) = (ways[0], double.PositiveInfinity);
            foreach (var way in ways[..Ways(subcarrier, order[one], order[other], ways)])
            {
                var watts = way.OneIsLast ? way.Pair.Watts(oneSinr, otherSinr) : way.Pair.Watts(otherSinr, oneSinr);
                (best, leastW) = watts < leastW ? (way, watts) : (best, leastW);
            }

            var endless = new PlaneBeam(double.PositiveInfinity, 0, 0, 0);
            var (lastBeam, firstBeam) = double.IsInfinity(leastW) ? (endless, endless)
                : best.OneIsLast ? best.Pair.Beams(oneSinr, otherSinr) : best.Pair.Beams(otherSinr, oneSinr);
            return (best.OneIsLast ? one : other, best.OneIsLast ? other : one, best.Pair.Decoding, lastBeam, firstBeam);
        }

        /// <summary>Writes one subcarrier's beams, and returns the order to state.</summary>
        private int[] Send(Transmission transmission, Span<Complex> beams)
        {
            var (subcarrier, order, nats, powersW) = transmission;
            if (Scheme == Scheme.Oma)
            {
                for (var place = 0; place < order.Length; place++)
                {
                    Match(order[place].User, subcarrier, Math.Sqrt(powersW[place]), beams);
                }

                return [];
            }

            var (last, first, decoding, lastBeam, firstBeam) = Best(subcarrier, order, nats);
            if (!double.IsFinite(lastBeam.PowerW + firstBeam.PowerW))
            {
                throw new ArgumentException($"No beams carry the rates on subcarrier {subcarrier}.", nameof(transmission));
            }

            if (first >= 0)
            {
                var plane = new ChannelPlane(Channels, subcarrier, order[last].User, order[first].User);
                plane.Write(lastBeam, BeamOf(plane.Last, subcarrier, beams));
                plane.Write(firstBeam, BeamOf(plane.First, subcarrier, beams));
            }
            else if (last >= 0)
            {
                Match(order[last].User, subcarrier, lastBeam.Along, beams);
            }

            return last < 0 || (Scheme == Scheme.Hybrid && decoding == Decoding.None) ? []
                : first < 0 ? [order[last].User]
                : [order[first].User, order[last].User];
        }

        /// <summary>A user with no channel has no best direction, and gets the first antenna.</summary>
        private void Match(int user, int subcarrier, double amplitude, Span<Complex> beams)
        {
            var beam = BeamOf(user, subcarrier, beams);
            var norm = Math.Sqrt(Channels.SquaredNorms[user, subcarrier]);
            for (var antenna = 0; antenna < beam.Length && amplitude > 0; antenna++)
            {
                beam[antenna] = norm > 0 ? Complex.Conjugate(Channels[user, subcarrier, antenna]) * (amplitude / norm)
                    : antenna == 0 ? amplitude : 0;
            }
        }

        private Span<Complex> BeamOf(int user, int subcarrier, Span<Complex> beams) =>
            beams.Slice(((user * Channels.SubcarrierCount) + subcarrier) * Channels.AntennaCount, Channels.AntennaCount);
    }
}
