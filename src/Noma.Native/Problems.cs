using Noma.Domain;

namespace Noma.Native;

/// <summary>The problem of each drop of a request, from its settings and its input arrays.</summary>
internal sealed class Problems
{
    public const string GainsKey = "gains";
    public static readonly string[] Keys = [GainsKey, .. StatedProblem.ProblemKeys];

    private const int MostGainsKept = 1 << 22;

    // No problem outlives its drop, so the next one may have its memory. A large array would cost a full collection.
    [ThreadStatic]
    private static double[]? spareGains;

    private readonly StatedProblem settings;
    private readonly Dictionary<string, NamedArray> arrays = [];
    private readonly List<(Parameter Parameter, NamedArray Array)> parameters = [];
    private readonly NamedArray gains;

    /// <param name="settings">The request's JSON.</param>
    /// <param name="inputs">Its arrays.</param>
    /// <param name="keys">The arrays that the call knows: <see cref="Keys"/>, and any of its own.</param>
    public Problems(StatedProblem settings, NamedArray[] inputs, string[] keys)
    {
        this.settings = settings;
        foreach (var input in inputs)
        {
            var key = FlatJson.Find(keys, input.Key) ?? throw InputException.Unknown(input.Key, "a key that takes an array", keys);
            if (settings.Given.Json(key) is not null || !arrays.TryAdd(key, input))
            {
                throw InputException.Twice(key);
            }

            if (Array.IndexOf(StatedProblem.ProblemKeys, key) is >= 0 and var index)
            {
                parameters.Add((InstanceKeys.Parameters[index], input));
            }
        }

        if (!arrays.TryGetValue(GainsKey, out gains) || gains.Rank < 2)
        {
            var cause = gains.Key is null ? "it is missing" : $"it is {gains.Shape}, not a matrix";
            throw InputException.Of(GainsKey, cause, "Give a row for each user and a column for each subcarrier");
        }
    }

    /// <summary>The number of drops of a batch, or null for one problem.</summary>
    public long? Drops => gains.Rank == 3 ? gains.Length : null;

    public Problem At(long drop)
    {
        var spare = spareGains ?? [];
        var matrix = PartOf(gains, rank: 2, drop).Borrow(ref spare);
        spareGains = spare.Length <= MostGainsKept ? spare : null;

        var stated = settings.Stated;
        foreach (var (parameter, array) in parameters)
        {
            stated = stated.With(parameter, ValueOf(parameter, PartOf(array, RankOf(parameter.Extent), drop), matrix));
        }

        var cell = stated.Draft! with { Gains = matrix, Weights = stated.Draft.Weights ?? Ones(matrix.Rows) };
        return Problem.Create(Instance.Create(cell).OrThrow(), stated.Asked!).OrThrow();
    }

    /// <summary>The numbers of one of the call's own keys, from either source; null if it is left out.</summary>
    public JsonNumbers? Numbers(string key, int rank, long drop) =>
        arrays.TryGetValue(key, out var array) ? PartOf(array, rank, drop).Read() : settings.Given.Numbers(key);

    private static int RankOf(Extent extent) => extent switch
    {
        Extent.One => 0,
        Extent.PerLink or Extent.PerUserOrLink => 2,
        _ => 1,
    };

    private static Value ValueOf(Parameter parameter, NamedArray array, Matrix gains)
    {
        if (parameter.Notation.IsWord)
        {
            throw InputException.Of(parameter.Key, "an array is not a word", "Give one word");
        }

        List<InputError> errors = [];
        var stretched = parameter.IsOfLinks && array.Rank == 2 ? array.Stretched(gains.Rows, gains.Columns) : array;
        var value = new JsonValues(errors).Of(parameter, stretched.Read(), gains);
        InputException.ThrowIfAny(errors);
        return value!;
    }

    private static ValueArray<double> Ones(int count)
    {
        var ones = new double[count];
        Array.Fill(ones, 1);
        return ValueArray.Own(ones);
    }

    /// <summary>What a drop has of an array: all of it, unless it has more axes than its key's fullest form.</summary>
    private NamedArray PartOf(NamedArray array, int rank, long drop)
    {
        if (Drops is not { } drops)
        {
            return array.Rank < 3
                ? array
                : throw InputException.Of(array.Key, $"it is {array.Shape}", "Give three axes only in a batch");
        }

        return array.Rank <= rank ? array
            : array.Rank == rank + 1 && array.Length == drops ? array.At(drop)
            : throw InputException.Of(
                array.Key,
                $"it is {array.Shape}, in a batch of {Wording.Count(drops, "drop")}",
                "Give what one drop takes, or that for each drop along a first axis");
    }
}
