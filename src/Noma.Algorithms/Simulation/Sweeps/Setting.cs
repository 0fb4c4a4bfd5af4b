using System.Globalization;
using Noma.Domain;

namespace Noma.Algorithms.Simulation.Sweeps;

/// <summary>What a row ran, apart from its drop: the text of each of <see cref="SettingColumn.All"/>.</summary>
internal sealed record Setting(ValueArray<string> Cells)
{
    private static readonly Dictionary<string, int> Places =
        SettingColumn.All.Index().ToDictionary(column => column.Item.Name, column => column.Index);

    public static Setting Empty { get; } = new([.. SettingColumn.All.Select(column => column.Usual)]);

    public Objective Objective => ProblemParameters.Goal.Read(this[SettingColumn.Goal]).AsMember<Objective>();

    public string this[SettingColumn column] => Cells[Places[column.Name]];

    public static Setting Of(ChannelSettings channel) => Empty.With(ChannelParameters.All, parameter =>
        parameter.Key == "noiseDbmPerHz" && channel.NoiseW is not null ? null : parameter.Get(channel));

    public static Setting Of(ChannelSettings channel, Algorithm algorithm) => Of(channel).With(algorithm);

    /// <summary>The value of a numeric column, or null if it is empty.</summary>
    public double? Number(SettingColumn column) =>
        this[column] is { Length: > 0 } text ? double.Parse(text, CultureInfo.InvariantCulture) : null;

    /// <summary>The same setting with one column empty.</summary>
    public Setting Without(SettingColumn left) => With(left, "");

    public Setting With(SettingColumn changed, string cell)
    {
        var cells = Cells.AsSpan().ToArray();
        cells[Places[changed.Name]] = cell;
        return new(ValueArray.Own(cells));
    }

    public Setting With(Algorithm algorithm) => With(SettingColumn.AlgorithmName, algorithm.Name)
        .With(Array.FindAll(AlgorithmParameters.All, key => key.IsOf(algorithm)), key => key.Get(algorithm));

    /// <summary>With the cell of each parameter that has a value.</summary>
    public Setting With<TParameter>(TParameter[] parameters, Func<TParameter, Value?> valueOf)
        where TParameter : Parameter
    {
        var cells = Cells.AsSpan().ToArray();
        foreach (var parameter in parameters)
        {
            if (valueOf(parameter) is { } value)
            {
                cells[Places[parameter.Key]] = Sweeps.Cells.Of(parameter, value);
            }
        }

        return new(ValueArray.Own(cells));
    }
}
