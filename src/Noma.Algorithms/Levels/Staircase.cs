using System.Runtime.InteropServices;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Levels;

/// <summary>
/// The best weighted sum-rate of one subcarrier against its watts, exactly, for MCS levels with perfect SIC in the downlink.
/// A user of SINR γ on top of T watts of stronger users makes them T + γ(η + T). That rises with T, so adding users from
/// the strongest, only the Pareto front of watts and value matters for each number of users.
/// </summary>
internal sealed class Staircase
{
    /// <summary>
    /// The share of a level's SINR that the steps pay for. A link reaches a level to a relative 1e-9, and a bound must
    /// allow for that. The last 1e-12 is left for rounding.
    /// </summary>
    public const double LeastShare = 1 - 0.999e-9;

    // All staircases together stay within some seconds and 300 MB.
    private const double MostWork = 1e9;
    private const double MostLinks = 5e6;

    // A twin shares its steps, but the knapsack still visits them.
    private const double LinksOfATwinsStep = 0.125;

    private readonly Problem problem;
    private readonly int subcarrier;

    private Staircase(Problem problem, int subcarrier, Step[] steps) =>
        (this.problem, this.subcarrier, Steps) = (problem, subcarrier, steps);

    /// <summary>From no power up to the subcarrier's cap.</summary>
    public Step[] Steps { get; }

    /// <summary>One for each subcarrier; null if the model has none, or if they would be too large.</summary>
    public static Staircase[]? AllOf(Problem problem, CancellationToken cancellation)
    {
        if (problem.Model is not RateModel.Sic { Residual: 0, IsUplink: false, Map.HasLevels: true })
        {
            return null;
        }

        var (all, firstTwins) = (new Staircase[problem.Instance.SubcarrierCount], Twins.FirstOf(problem));
        var (workLeft, linksLeft) = (MostWork / 4, MostLinks / 4);
        for (var subcarrier = 0; subcarrier < all.Length; subcarrier++)
        {
            // The rest of each limit is handed out as the subcarriers come, so that too much shows early.
            (workLeft, linksLeft) = (workLeft + (0.75 * MostWork / all.Length), linksLeft + (0.75 * MostLinks / all.Length));
            var work = new Work((long)workLeft, cancellation);
            var (steps, linksPerStep) = firstTwins[subcarrier] < subcarrier
                ? (all[subcarrier - 1].Steps, LinksOfATwinsStep)
                : Build(problem, subcarrier, linksLeft, work);
            if (steps is null || steps.Length * linksPerStep > linksLeft)
            {
                return null;
            }

            all[subcarrier] = new(problem, subcarrier, steps);
            (workLeft, linksLeft) = (workLeft - work.Spent, linksLeft - (steps.Length * linksPerStep));
        }

        return all;
    }

    /// <summary>The best step within some watts.</summary>
    public Step Within(double powerW) => Steps[Front.LastWithin(Steps, powerW)];

    /// <summary>The users of a step, with the powers that give each a share of its level's SINR.</summary>
    public Transmission Transmit(Step step, double share)
    {
        var (map, links) = (problem.Model.Map, Trail.Of(step).ToArray());
        var order = Array.ConvertAll(links, link => new UserChannel(link.Owner, problem.Instance.NoiseToGain(link.Owner, subcarrier)));
        var (powersW, beneathW) = (new double[links.Length], 0.0);
        for (var place = links.Length - 1; place >= 0; place--)
        {
            powersW[place] = share * map.LevelSinr[links[place].Choice] * (order[place].NoiseToGain + beneathW);
            beneathW += powersW[place];
        }

        return new(subcarrier, order, Array.ConvertAll(links, link => map.LevelNats[link.Choice]), powersW);
    }

    private static (Step[]? Steps, double LinksPerStep) Build(Problem problem, int subcarrier, double mostLinks, Work work)
    {
        var users = Contenders(problem, subcarrier);
        var depth = Math.Clamp(users.Count, 1, problem.Instance.MaxUsersPerSubcarrier);
        return (Climb(problem, subcarrier, users, depth, mostLinks / depth, work), depth);
    }

    /// <summary>
    /// The users, strongest first, whom fewer than M others match in both gain and weight. Of M such others one is free to
    /// take the user's level, for no more watts. One is not enough, as it is with Shannon rates: it may have the top level.
    /// </summary>
    private static List<UserChannel> Contenders(Problem problem, int subcarrier)
    {
        var instance = problem.Instance;
        var (kept, heaviest) = (new List<UserChannel>(), new PriorityQueue<double, double>());
        var order = problem.Model.DecodingOrder(instance, subcarrier, Enumerable.Range(0, instance.UserCount));
        for (var place = order.Length - 1; place >= 0 && double.IsFinite(order[place].NoiseToGain); place--)
        {
            var (weight, isFull) = (instance.Weights[order[place].User], heaviest.Count == instance.MaxUsersPerSubcarrier);
            if (weight > (isFull ? heaviest.Peek() : 0))
            {
                kept.Add(order[place]);
                heaviest.Enqueue(weight, weight);
                if (isFull)
                {
                    heaviest.Dequeue();
                }
            }
        }

        return kept;
    }

    private static Step[]? Climb(Problem problem, int subcarrier, List<UserChannel> users, int depth, double mostSteps, Work work)
    {
        var (instance, map) = (problem.Instance, problem.Model.Map);
        var (limitW, bitsPerNat) = (instance.PowerLimitW(subcarrier), instance.SubcarrierBandwidthHz[subcarrier] / Numerics.Ln2);

        // Front m has at most m users. Where all users fit there is nothing to count, and one front builds on itself.
        var isCounted = depth < users.Count;
        Front[] fronts = [.. Enumerable.Range(0, isCounted ? depth + 1 : 2).Select(_ => new Front([default]))];
        var (offered, held) = (new List<Step>(), 0L);
        foreach (var (user, noiseToGain) in users)
        {
            for (var count = fronts.Length - 1; count > 0; count--)
            {
                var front = fronts[count];
                var beneath = isCounted ? fronts[count - 1].Steps : front.Steps.ToArray();
                for (var level = map.LevelSinr.Count - 1; level >= 0; level--)
                {
                    var sinr = LeastShare * map.LevelSinr[level];
                    var alone = new Step(sinr * noiseToGain, instance.Weights[user] * bitsPerNat * map.LevelNats[level]);
                    work.Spend(Undominated(beneath, 1 + sinr, alone, limitW, front.Steps, offered));
                    held -= front.Steps.Length;
                    front.Merge(CollectionsMarshal.AsSpan(offered), user, level, work);
                    held += front.Steps.Length;
                    if (work.Exhausted || held > mostSteps)
                    {
                        return null;
                    }
                }
            }
        }

        return fronts[^1].Steps.ToArray();
    }

    /// <summary>Lists the steps with one more layer on top that a front does not dominate, and returns the work.</summary>
    private static int Undominated(
        ReadOnlySpan<Step> beneath, double growth, Step alone, double limitW, ReadOnlySpan<Step> front, List<Step> found)
    {
        const int WorkOfASearch = 8;
        found.Clear();
        var (rival, searches) = (0, 0);
        for (var next = 0; next < beneath.Length; searches++)
        {
            var powerW = (growth * beneath[next].PowerW) + alone.PowerW;
            if (!(powerW <= limitW))
            {
                break;
            }

            rival = Front.LastWithin(front, powerW, rival);
            if (beneath[next].Value + alone.Value > front[rival].Value)
            {
                found.Add(new(powerW, beneath[next].Value + alone.Value, beneath[next].Trail));
                next++;
                continue;
            }

            // Later steps cost more, so the same rival dominates all up to the first that is worth more than it.
            for (var end = beneath.Length; next < end;)
            {
                var middle = (next + end) >>> 1;
                (next, end) = beneath[middle].Value + alone.Value > front[rival].Value ? (next, middle) : (middle + 1, end);
            }
        }

        return WorkOfASearch * searches;
    }
}
