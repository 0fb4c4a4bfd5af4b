using Noma.Algorithms.Simulation.Sweeps;
using Noma.Shell.Output;

namespace Noma.Shell.Campaigns.Reports;

/// <summary>Names settings by what tells them apart, so that a difference is never left unsaid.</summary>
internal sealed class SettingNames(IReadOnlyList<Setting> settings)
{
    private const int LongestWord = 32;

    private readonly SettingColumn[] varying = Varying(settings, SettingColumn.All.Except(SettingColumn.OfAlgorithm));

    private readonly Dictionary<string, SettingColumn[]> varyingByAlgorithm =
        settings.GroupBy(setting => setting[SettingColumn.AlgorithmName]).ToDictionary(group => group.Key, group => Varying([.. group], SettingColumn.OfAlgorithm));

    /// <summary>The columns whose value is the same wherever they apply.</summary>
    public IEnumerable<(SettingColumn Column, Setting Example)> Shared =>
        from column in SettingColumn.All
        let given = settings.Where(setting => setting[column].Length > 0).DistinctBy(setting => setting[column]).ToList()
        where given.Count == 1 && !varying.Contains(column) && !varyingByAlgorithm.Values.Any(columns => columns.Contains(column))
        select (column, given[0]);

    /// <summary>As in 10 W, or uniform.</summary>
    public static string Value(Setting setting, SettingColumn column) => setting[column].Length == 0 ? "none" : column.Unit switch
    {
        null => SafeText.Shortened(setting[column], LongestWord),
        "W" or "Hz" => Readable.Quantity(setting.Number(column)!.Value, column.Unit, digits: 9),
        _ => $"{Readable.Number(setting.Number(column)!.Value, digits: 9)} {column.Unit}".TrimEnd(),
    };

    /// <summary>As in M = 2, or weights fair.</summary>
    public static string Phrase(Setting setting, SettingColumn column) => (column.Symbol, column.IsNumeric, setting[column]) switch
    {
        (_, _, "") => $"no {column.Title.ToLowerInvariant()}",
        ("", _, _) => Value(setting, column),
        (_, false, _) => $"{column.Symbol} {Value(setting, column)}",
        _ => $"{column.Symbol} = {Value(setting, column)}",
    };

    /// <summary>As in eps, ε = 0.1, M = 2.</summary>
    public string Name(Setting setting, SettingColumn? except = null) => string.Join(
        ", ",
        varyingByAlgorithm[setting[SettingColumn.AlgorithmName]].Concat(varying).Where(column => column != except).Prepend(SettingColumn.AlgorithmName)
            .Select(column => Phrase(setting, column)));

    private static SettingColumn[] Varying(IReadOnlyList<Setting> settings, IEnumerable<SettingColumn> columns) =>
        [.. columns.Where(column => settings.Any(setting => setting[column] != settings[0][column]))];
}
