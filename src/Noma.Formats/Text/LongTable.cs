using System.Globalization;
using Noma.Domain;
using Noma.Formats.Arrays;
using Noma.Formats.Labels;

namespace Noma.Formats.Text;

/// <summary>Reads a table with a row for each link into an array with an axis for each column of keys.</summary>
internal static class LongTable
{
    public static StoredArray Read(Table table, string list)
    {
        var (keys, values) = ColumnsOf(table, list);
        var axes = Array.ConvertAll(keys, column => new Axis(table, column));
        var reader = new CellReader(table, values, new(0, 1, table.RowCount), values)
        {
            Needs = keys,
            OnRow = (row, cells) => Array.ForEach(axes, axis => axis.Add(row, cells)),
        };
        var numbers = reader.Read();
        var labels = Array.ConvertAll(axes, axis => axis.Sort());
        var rowOf = RowOfEachLink(table, axes, labels);
        var cells = Arranged(numbers);

        // The two parts of a complex number make a last axis.
        long[] shape = [.. labels.Select(axis => (long)axis.Length), .. values.Length > 1 ? [2L] : Array.Empty<long>()];
        var read = string.Join(", ", labels.Zip(NamesOf(table.Choice, keys.Length), keys).Select(axis =>
            $"{Wording.Count(axis.First.Length, axis.Second)} from {table.Places.Column(axis.Third)}"));
        string[] notes = [.. TableReader.Skipped(
            table, hasLabels: false), $"read a row for each link: {read}", .. reader.Evidence.Warnings];
        return new(table.Places.Sheet ?? "", shape, sink => sink.Add(sink.Part == ComplexPart.SquaredMagnitude
            ? cells
            : Arranged(new CellReader(table, values, new(0, 1, table.RowCount), values) { Needs = keys, Part = sink.Part }.Read())))
        {
            IsComplex = reader.IsComplex,
            Table = new(cells, [.. labels, null], PlaceOf, notes),
        };

        double[] Arranged(double[] byRow)
        {
            var arranged = new double[rowOf.Length * values.Length];
            for (var index = 0; index < arranged.Length; index++)
            {
                arranged[index] = rowOf[index / values.Length] is >= 0 and var row
                    ? byRow[(row * values.Length) + (index % values.Length)]
                    : double.NaN;
            }

            return arranged;
        }

        string PlaceOf(int[] at)
        {
            var link = labels.Index().Aggregate(0, (index, axis) => (index * axis.Item.Length) + at[axis.Index]);
            return table.Places.Cell(table.LineOf(rowOf[link]).Number, values[values.Length > 1 ? at[^1] : 0]);
        }
    }

    private static string[] NamesOf(MatrixChoice choice, int keys) => choice.AxisRoles is not { } roles
        ? MatrixChoice.AxisWords[(3 - keys)..3]
        : [.. Enumerable.Range(0, keys).Select(key => roles.Length == keys ? MatrixChoice.AxisWords[(int)roles[key]] : "key")];

    private static (int[] Keys, int[] Values) ColumnsOf(Table table, string list)
    {
        var (option, parts) = (table.Choice.Option("long"), table.Choice.IsInterleaved ? 2 : 1);
        var columns = Array.ConvertAll(Patterns.Split(list), ColumnOf);
        var keys = columns.Length - parts;
        return (keys is 2 or 3 || (keys > 0 && table.Choice.Axes is not null)) && columns.Distinct().Count() == columns.Length
            ? (columns[..^parts], columns[^parts..])
            : throw Refusal.Of(
                option,
                $"it takes {parts + 2} different columns, or {parts + 3} with the drop first, unless {table.Choice.Option("axes")} names the keys",
                $"Name those of user, subcarrier and value, as in {option} ue,rb,{(parts == 1 ? "gain" : "re,im")}");

        int ColumnOf(string entry)
        {
            if (int.TryParse(entry, NumberStyles.None, CultureInfo.InvariantCulture, out var position))
            {
                var last = table.Layout.Width - 1;
                return position <= last
                    ? position
                    : throw Refusal.Of(option, $"there is no column {position}", $"Count from 0 to {last}");
            }

            return NamedHeader.Select(table.Layout, entry, option, table.Choice) is [var only]
                ? only
                : throw Refusal.Of(
                    option, $"several columns are named {Wording.Quote(entry)}", "Give its position, from 0");
        }
    }

    /// <summary>The row of each link, in the order of the array; −1 for one that is missing outside the slice.</summary>
    private static int[] RowOfEachLink(Table table, Axis[] axes, string[][] labels)
    {
        var shape = Array.ConvertAll(labels, axis => axis.Length);
        var count = shape.Aggregate(1.0, (product, length) => product * length);
        if (count > Math.Min(Limits.MaxGains, 1000.0 * table.RowCount))
        {
            throw Refusal.Of(
                table.Choice.Option("long"),
                $"its keys span {string.Join(" × ", shape)} links, but the table has "
                    + $"{Wording.Count(table.RowCount, "row")}",
                "Name the columns of user, subcarrier and value, in that order");
        }

        var rowOf = new int[(int)count];
        Array.Fill(rowOf, -1);
        for (var row = 0; row < table.RowCount; row++)
        {
            var link = 0;
            for (var axis = 0; axis < axes.Length; axis++)
            {
                link = (link * shape[axis]) + axes[axis].IndexOfRow[row];
            }

            rowOf[link] = rowOf[link] < 0 ? row : throw Refusal.Of(
                table.Places.Row(table.LineOf(row).Number),
                $"{Describe(link)} is also in {table.Places.Row(table.LineOf(rowOf[link]).Number)}",
                $"Give each link once. If a column tells drops apart, name it first in {table.Choice.Option("long")} "
                    + $"and give {table.Choice.Option("batch-axis")} 0");
        }

        var picks = Slices.Parse(table.Choice.Slice, table.Choice.IsInterleaved
            ? [.. shape, 2]
            : shape, table.Choice.Option("slice"));
        var missing = Enumerable.Range(0, rowOf.Length).FirstOrDefault(link => rowOf[link] < 0 && IsTaken(link), -1);
        return missing < 0 ? rowOf
            : throw Refusal.Of("", $"{Describe(missing)} has no row",
                "Give every link a row, with 0 for a dead or unused one, which is -Inf in dB");

        bool IsTaken(int link) =>
            Slices.Unravel(link, shape).Index().All(axis => picks[axis.Index].PositionOf(axis.Item) >= 0);

        string Describe(int link) => string.Join(", ", Slices.Unravel(link, shape).Select((index, axis) =>
            $"{NamesOf(table.Choice, axes.Length)[axis]} {Wording.Quote(labels[axis][index])}"));
    }

    /// <summary>The keys of one column.</summary>
    private sealed class Axis(Table table, int column)
    {
        private readonly Dictionary<double, int> numbers = [];
        private readonly Dictionary<string, int> words = [];
        private readonly List<Cell> keys = [];

        public int[] IndexOfRow { get; } = new int[table.RowCount];

        public void Add(int row, List<Cell> cells)
        {
            var cell = cells[column];
            if (cell.Kind is CellKind.Empty or CellKind.Missing)
            {
                throw Refusal.Of(
                    table.Places.Cell(table.LineOf(row).Number, column), "the key is missing", "Fill it in every row");
            }

            var isNew = cell.Kind == CellKind.Real
                ? numbers.TryAdd(cell.Value, keys.Count)
                : words.TryAdd(cell.Text, keys.Count);
            IndexOfRow[row] = cell.Kind == CellKind.Real ? numbers[cell.Value] : words[cell.Text];
            if (isNew)
            {
                keys.Add(cell);
            }
        }

        /// <summary>The labels: numbers and a series in rising order, and other names as they first come.</summary>
        public string[] Sort()
        {
            var texts = keys.ConvertAll(key => key.Text);
            var asTheyCome = Enumerable.Range(0, keys.Count);
            int[] order = words.Count == 0 ? [.. asTheyCome.OrderBy(key => keys[key].Value)]
                : Name.Of(texts) is [{ IsFrequency: false }, ..] names && Name.AreSeries(names)
                    ? [.. asTheyCome.OrderBy(key => texts[key], Patterns.NaturalOrder)]
                : [.. asTheyCome];
            int[] placeOf = [.. asTheyCome.OrderBy(place => order[place])];
            foreach (ref var index in IndexOfRow.AsSpan())
            {
                index = placeOf[index];
            }

            return Array.ConvertAll(order, key => texts[key]);
        }
    }
}
