using System.Globalization;
using System.Text;
using Noma.Domain;
using Noma.Formats.Arrays;

namespace Noma.Formats.Text;

/// <summary>
/// What Octave's <c>save</c> writes by default: for each variable, field and cell, a few <c># key: value</c> lines and
/// then its numbers. Nothing marks where a value ends, so whatever has parts must take exactly its own.
/// </summary>
internal sealed class OctaveText
{
    private const string CellElement = "<cell-element>";
    private const int LongestKeyLine = 4096;

    private static readonly Dialect Spaced = new(' ', '.');

    private readonly FileContents contents = new([]);
    private readonly Queue<Section> sections;

    private OctaveText(Queue<Section> sections) => this.sections = sections;

    public static bool Is(ReadOnlyMemory<byte> text) =>
        TextLine.Split(text).TakeWhile(line => !line.IsContent).Select(line => KeyOf(line)?.Key)
            .SkipWhile(key => key != "name").Take(2).ToArray() is [_, "type"];

    public static FileContents Read(ReadOnlyMemory<byte> text)
    {
        var reader = new OctaveText(Cut(text));
        while (reader.sections.Count > 0)
        {
            var section = reader.Next(isInCell: false);
            reader.Add(section, section.Keys["name"], nesting: 0);
        }

        return reader.contents;
    }

    private static (string Key, string Value)? KeyOf(TextLine line) =>
        line.Bytes.Span is [(byte)'#' or (byte)'%', (byte)' ', .. { Length: < LongestKeyLine } rest]
            && Encoding.UTF8.GetString(rest).Split(": ", 2) is [var key, var value] ? (key, value.Trim()) : null;

    private static long Whole(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Refusal.Damaged($"{Wording.Quote(text)} is not a length");

    /// <summary>Each line holds a row, or one cell of an array that names its axes with "ndims".</summary>
    private static void Pour(StoredArray array, IEnumerable<TextLine> lines, CellSink sink)
    {
        var perLine = array.IsColumnMajor || array.Shape.Length == 0 ? 1 : array.Shape[^1];
        if (lines.LongCount() * perLine != array.Count)
        {
            throw Refusal.Damaged($"{Wording.Count(lines.LongCount(), "line")} cannot be the cells of {array}");
        }

        List<Cell> cells = [];
        foreach (var line in lines)
        {
            Spaced.Split(line.Bytes, cells);
            sink.Add(cells.Count == perLine && cells.TrueForAll(cell => cell.Kind == (array.IsComplex ? CellKind.Complex : CellKind.Real))
                ? [.. cells.Select(cell => array.IsComplex ? CellParser.PartOf(cell, '.', sink.Part) : cell.Value)]
                : throw Refusal.Of(
                    $"line {line.Number}", $"it is not {Wording.Count(perLine, "number")} of {array}",
                    "Mend it, or save the file again"));
        }
    }

    private static long[] Lengths(TextLine line) => line.Bytes.Length < LongestKeyLine
        ? Array.ConvertAll(Encoding.UTF8.GetString(line.Bytes.Span).Split(' ', StringSplitOptions.RemoveEmptyEntries), Whole)
        : throw Refusal.Damaged($"line {line.Number} is not a shape");

    private static Queue<Section> Cut(ReadOnlyMemory<byte> text)
    {
        Queue<Section> sections = [];
        Section? section = null;
        var (lettersAhead, endOfLetters) = (0.0, -1.0);
        foreach (var line in TextLine.Split(text))
        {
            // A text is stored as it is, and its lines may look like keys.
            (lettersAhead, endOfLetters) = (0, lettersAhead > 0 ? line.Start + lettersAhead : endOfLetters);
            if (line.Start + line.Bytes.Length <= endOfLetters)
            {
                continue;
            }

            var pair = KeyOf(line);
            if (pair?.Key == "name")
            {
                section?.End(line);
                section = sections.Count < Limits.MaxVariables ? new(text[line.Start..], line) : throw FileContents.TooMany();
                sections.Enqueue(section);
            }

            lettersAhead = section?.Take(line, pair) ?? 0;
        }

        return sections;
    }

    private void Add(Section section, string name, int nesting)
    {
        contents.ThrowIfFull(nesting);
        var type = section.Type;
        var hasAxes = section.Keys.ContainsKey("ndims");
        var array = new StoredArray(name, section.Shape(), _ => { })
        {
            IsColumnMajor = hasAxes,
            IsComplex = type.Contains("complex", StringComparison.Ordinal),
            Oddity = type.StartsWith("bool", StringComparison.Ordinal) ? "logical" : null,
        };
        if (type == "cell")
        {
            AddCells(array.Count, index => MatlabNames.Cell(name, index), nesting);
        }
        else if (type is "struct" or "scalar struct")
        {
            AddFields(section.Length, name, areCells: type == "struct", nesting);
        }
        else if (type == "lazy_index")
        {
            // What find returns: a wrapper around a matrix.
            Add(Next(isInCell: false), name, nesting + 1);
        }
        else if (OctaveTypes.IsDense(type))
        {
            contents.Arrays.Add(array with { Pour = sink => Pour(array, section.Lines.Skip(hasAxes ? 1 : 0), sink) });
        }
        else if (OctaveTypes.IsText(type))
        {
            contents.Others.Add(Unusable.Text(name, () =>
                section.Lines.FirstOrDefault().Bytes is { Length: <= Unusable.LongestWordBytes } word ? word.ToArray() : []));
        }
        else
        {
            contents.Others.Add(new(name, type is "function handle" or "class" ? "an object" : OctaveTypes.Describe(type)));
            new OctaveText(sections).AddInsides(section, nesting);
        }
    }

    /// <summary>
    /// Takes the fields of an object, the variables that an anonymous function has captured, or the cell with the parents
    /// of a subfunction.
    /// </summary>
    private void AddInsides(Section section, int nesting)
    {
        if (section.Type is "function handle" or "class" && section.Keys.ContainsKey("length"))
        {
            AddFields(section.Length, "", areCells: false, nesting);
        }
        else if (section.Type == "function handle" && section.Keys.ContainsKey("rows"))
        {
            AddCells(section.Count, _ => "", nesting);
        }
    }

    private void AddCells(double count, Func<long, string> nameOf, int nesting)
    {
        for (var index = 0L; index < count; index++)
        {
            Add(Next(isInCell: true), nameOf(index), nesting + 1);
        }
    }

    /// <summary>In an array of structs, each field is a cell with its value in each struct.</summary>
    private void AddFields(long count, string name, bool areCells, int nesting)
    {
        for (var field = 0L; field < count; field++)
        {
            var section = Next(isInCell: false);
            if (areCells)
            {
                var structs = section.Count;
                AddCells(structs, index => MatlabNames.Field(name, structs, index, section.Keys["name"]), nesting);
            }
            else
            {
                Add(section, MatlabNames.Field(name, 1, 0, section.Keys["name"]), nesting + 1);
            }
        }
    }

    /// <summary>The test of its name refuses a type with parts that are not known here, which would shift the rest.</summary>
    private Section Next(bool isInCell) =>
        !sections.TryDequeue(out var section) ? throw Refusal.Damaged("a cell or a struct ends too soon")
        : section.Keys["name"] == CellElement == isInCell ? section
        : throw OutOfStep(section.FirstLine);

    private static InputException OutOfStep(int line) =>
        Refusal.Of($"line {line}", "it does not fit the cells and fields before it", "Save the file again with save -v7");

    /// <summary>The text from one "name" line to the next.</summary>
    private sealed class Section(ReadOnlyMemory<byte> text, TextLine first)
    {
        private bool awaitsShapeOfText;

        public Dictionary<string, string> Keys { get; } = [];

        public string Type { get; private set; } = "unknown";

        public int FirstLine => first.Number;

        /// <summary>The number of its fields.</summary>
        public long Length => Whole(Keys.GetValueOrDefault("length", ""));

        /// <summary>The number of its cells.</summary>
        public double Count => Product(Shape());

        public IEnumerable<TextLine> Lines => TextLine.Split(text, first.Number).Where(line => line.IsContent);

        /// <summary>Notes a line's key, and returns how many bytes of a text follow the line.</summary>
        public double Take(TextLine line, (string Key, string Value)? pair)
        {
            if (pair is not var (key, value))
            {
                var letters = awaitsShapeOfText ? Product(Lengths(line)) : 0;
                awaitsShapeOfText = false;
                return letters;
            }

            var isNew = Keys.TryAdd(key, value);
            if (key == "type")
            {
                Type = isNew ? value.Replace("global ", "", StringComparison.Ordinal) : throw OutOfStep(line.Number);
            }

            awaitsShapeOfText = key == "ndims" && OctaveTypes.IsText(Type);
            return key == "length" && OctaveTypes.IsText(Type) ? Whole(value) : 0;
        }

        public void End(TextLine next) => text = text[..(next.Start - first.Start)];

        public long[] Shape() =>
            Keys.ContainsKey("ndims") ? Lengths(Lines.FirstOrDefault())
            : Keys.TryGetValue("rows", out var rows) && Keys.TryGetValue("columns", out var columns)
                ? [Whole(rows), Whole(columns)]
            : [];

        private static double Product(long[] lengths) => lengths.Aggregate(1.0, (count, length) => count * length);
    }
}
