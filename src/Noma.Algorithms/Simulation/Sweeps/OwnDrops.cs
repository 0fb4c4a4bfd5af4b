using System.Globalization;
using LanguageExt;
using Noma.Domain;
using static Noma.Domain.InstanceKeys;

namespace Noma.Algorithms.Simulation.Sweeps;

/// <summary>A budget and an M in place of those of a user's drops; null keeps their own.</summary>
internal sealed record CellChange(double? TotalPowerW = null, int? MaxUsers = null);

/// <summary>The drops of a user's input, as the scenarios of a sweep.</summary>
internal sealed class OwnDrops
{
    // Gains that came through a logarithm may differ between machines in their last bits, so these do not count.
    private const int BitsIgnored = 20;
    private const double RoundingOfASum = 1e-12;

    private readonly ValueArray<Problem> drops;
    private readonly Setting shared;
    private readonly Parameter[] uneven;
    private readonly ValueArray<long> samples;

    /// <param name="name">The name of their file.</param>
    /// <param name="drops">At least one.</param>
    public OwnDrops(string name, ValueArray<Problem> drops)
    {
        this.drops = drops;
        var first = drops[0];
        bool IsEven(Parameter key) => drops.All(drop => Equals(ValueOf(key, drop), ValueOf(key, first)));
        uneven = Array.FindAll(Parameters, key => !IsEven(key) || ValueOf(key, first) is Value.List or Value.Links);
        shared = Setting.Empty
            .With(Array.FindAll(ProblemParameters.All, IsEven), key => ValueOf(key, first))
            .With(ChannelParameters.All, key => SharedValue(key.Key))
            .With(SettingColumn.Input, Encoded(name))
            .With(SettingColumn.InputDigest, Digest());
        samples = [.. Enumerable.Range(0, drops.Count).DistinctBy(drop => KindOf(drops[drop])).Select(drop => (long)drop)];
    }

    /// <summary>It fails if the drops have different words, such as objectives, since one setting could not describe them.</summary>
    public Validation<InputError, Scenario> Under(CellChange change, ProblemSettings posed)
    {
        var mixed =
            from key in uneven
            where key.Notation.IsWord && posed.Get(key) is null
            select new InputError(key.Key, "the drops differ in it", "Give one for all, or sweep them apart");
        return Validated.Unless(mixed, () => new Scenario(SettingUnder(change, posed), drop => Pose(drop, change, posed), samples));
    }

    /// <summary>All that decides whether an algorithm refuses a drop.</summary>
    private static (int, int, int, double, string) KindOf(Problem drop) => (
        drop.Instance.UserCount,
        drop.Instance.SubcarrierCount,
        drop.Instance.MaxUsersPerSubcarrier,
        drop.Instance.TotalPowerW,
        string.Join(' ', ProblemParameters.GivenIn(drop.ToDraft()).Select(key => key.Key)));

    private static Value? CellOf(string column, Instance cell, AntennaArray? channels) => column switch
    {
        "users" => Value.Of(cell.UserCount),
        "subcarriers" => Value.Of(cell.SubcarrierCount),
        "antennas" => Value.Of(channels?.AntennaCount),
        "maxUsers" => Value.Of(cell.MaxUsersPerSubcarrier),
        "totalPowerW" => Value.Of(cell.TotalPowerW),
        "capW" => Value.Of(cell.SubcarrierPowerCapW),
        "noiseW" => Value.Of(cell.NoiseW),
        "bandwidthHz" =>
            Value.Of(cell.SubcarrierBandwidthHz.Each?.Sum() ?? (cell.SubcarrierBandwidthHz[0] * cell.SubcarrierCount)),
        _ => null,
    };

    /// <summary>The sum of an uplink's new caps, if no budget is given and its own is the sum of its own caps.</summary>
    private static double? BudgetOfCapsW(Problem own, ProblemSettings posed) =>
        posed.LeavesBudgetOut && own.ToDraft().UplinkBudgetW(own.Instance.UserCount) is { } sumW
        && Math.Abs(sumW - own.Instance.TotalPowerW) <= RoundingOfASum * sumW
            ? posed.Over(own.ToDraft()).UplinkBudgetW(own.Instance.UserCount)
            : null;

    // Of the signs that begin a formula, only the minus is not escaped in a URI.
    private static string Encoded(string name) =>
        Uri.EscapeDataString(name) is var text && text.StartsWith('-') ? $"%2D{text[1..]}" : text;

    private static ulong Mix(ulong state, ReadOnlySpan<double> numbers)
    {
        state = Xoshiro256.SplitMix64(state + (ulong)numbers.Length);
        foreach (var number in numbers)
        {
            var rounded = (BitConverter.DoubleToUInt64Bits(number) + (1UL << (BitsIgnored - 1))) >> BitsIgnored;
            state = Xoshiro256.SplitMix64(state ^ rounded);
        }

        return state;
    }

    private static ulong Mix(ulong state, Value? value) => value switch
    {
        null => Xoshiro256.SplitMix64(state),
        Value.List list => Mix(state, list.Each.AsSpan()),
        Value.Links links => Mix(state, links.Each.AsSpan()),
        _ => Mix(state, [value.AsNumber()]),
    };

    /// <summary>
    /// Covers all that the other cells do not say, so that sweeps of the same drops at other budgets share it. It starts with
    /// a letter, so that no spreadsheet takes it for a number.
    /// </summary>
    private string Digest()
    {
        var state = 0UL;
        foreach (var drop in drops)
        {
            state = Mix(Mix(state, [drop.Instance.UserCount]), drop.Instance.Gains.AsSpan());
            state = drop.Channels is { } channels ? Mix(state, channels.Parts) : state;
            foreach (var key in uneven)
            {
                var named = key.Key.Aggregate(state, (partial, letter) => Xoshiro256.SplitMix64(partial + letter));
                state = Mix(named, ValueOf(key, drop));
            }
        }

        return string.Create(CultureInfo.InvariantCulture, $"x{state >> 16:x12}");
    }

    /// <summary>The value of a column of the channel model that all drops have, or null.</summary>
    private Value? SharedValue(string column)
    {
        var values = drops.Select(drop => CellOf(column, drop.Instance, drop.Channels));
        return values.Distinct().Take(2).ToList() is [var only] ? only : null;
    }

    private Setting SettingUnder(CellChange change, ProblemSettings posed)
    {
        // A key of the drops' own is gone if the settings replace it, or leave it no use.
        var kept = Pose(0, change, posed).Match(problem => problem.ToDraft(), _ => drops[0].ToDraft());
        var gone = SettingColumn.Optional.Where(column => ProblemParameters.All.Any(key => key.Key == column.Name
            && (key.Get(kept) is null || (ReferenceEquals(key, ProblemParameters.MinRate) && posed.MinRateBpsPerHz is not null))));
        var ownBudget = drops.All(drop => BudgetOfCapsW(drop, posed) is not null) ? "" : shared[SettingColumn.Budget];
        return gone.Aggregate(shared, (setting, column) => setting.With(column, column.Usual))
            .With(ProblemSettings.Parameters, posed.Get)
            .With(SettingColumn.Budget, change.TotalPowerW is { } watts ? Cells.Of(watts) : ownBudget)
            .With(SettingColumn.MaxUsers, change.MaxUsers is { } most ? Cells.Of(most) : shared[SettingColumn.MaxUsers]);
    }

    private Validation<InputError, Problem> Pose(long drop, CellChange change, ProblemSettings posed)
    {
        var own = drops[(int)drop];
        var cell = own.Instance.ToDraft() with
        {
            TotalPowerW = change.TotalPowerW ?? BudgetOfCapsW(own, posed) ?? own.Instance.TotalPowerW,
            MaxUsersPerSubcarrier = change.MaxUsers ?? own.Instance.MaxUsersPerSubcarrier,
        };
        return Instance.Create(cell).Bind(instance => posed.Pose(instance, own.ToDraft()));
    }
}
