using System.Text.Json;

namespace Noma.Domain;

/// <summary>
/// Reads noma-certificate/1. Whatever else stands in its place becomes an <see cref="UnreadCertificate"/> and not an
/// error, since the allocation beside it can still be audited.
/// </summary>
internal static class CertificateReader
{
    /// <summary>Reads the value that a cursor is on, up to its last token.</summary>
    /// <exception cref="JsonException">The text is not JSON.</exception>
    public static Certificate Read(ref JsonCursor json)
    {
        var inside = json;
        json.Skip();
        try
        {
            // The form is known before the nodes are read, wherever its keys stand.
            var kind = ReadKind(inside);
            return kind == "pieces" ? ReadPieces(ref inside) : ReadAssignments(ref inside, kind);
        }
        catch (FormatException fault)
        {
            return new UnreadCertificate(fault.Message);
        }
    }

    private static string? ReadKind(JsonCursor json)
    {
        string? format = null, kind = null;
        for (var isObject = json.Token == JsonTokenType.StartObject; isObject && json.NextProperty(out var key); json.Skip())
        {
            var text = json.Token == JsonTokenType.String ? json.Text() : null;
            format = key == "format" ? text : format;
            kind = key == "tree" ? text : kind;
        }

        return format == CertificateWriter.Format ? kind : throw new FormatException($"it is not {CertificateWriter.Format}");
    }

    private static PieceTree ReadPieces(ref JsonCursor json)
    {
        var tree = new PieceTree([]);
        while (NextKey(ref json, out var key))
        {
            tree = key switch
            {
                "stepW" => tree with { StepW = Number(ref json) },
                "drop" => tree with { Drop = ToDrop(Keys.Read(ref json)) },
                "groups" => tree with { Groups = List(ref json, (ref item) => Wholes(Numbers(ref item))) },
                "nodes" => tree with { Nodes = List(ref json, (ref item) => ToPieceNode(Keys.Read(ref item))) },
                _ => throw Unknown(key),
            };
        }

        return tree;
    }

    private static AssignmentTree ReadAssignments(ref JsonCursor json, string? kind)
    {
        var tree = kind is "seats" or "infeasible-seats"
            ? new AssignmentTree([]) { ProvesInfeasibility = kind != "seats" }
            : throw new FormatException("its tree is not pieces, seats or infeasible-seats");
        while (NextKey(ref json, out var key))
        {
            tree = key switch
            {
                "level" => tree with { Level = Number(ref json) },
                "nodes" => tree with { Nodes = List(ref json, (ref item) => ToAssignmentNode(Keys.Read(ref item))) },
                _ => throw Unknown(key),
            };
        }

        return tree;
    }

    private static PieceDrop ToDrop(Keys keys) => keys.Only(new PieceDrop(keys.Number("price"), keys.Number("lack")));

    private static PieceNode ToPieceNode(Keys keys) => keys.Only<PieceNode>(
        keys.Has("power") ? new PieceNode.Leaf(keys.Number("power"), keys.List("counts"))
        : keys.Has("group") ? new PieceNode.OnCount(keys.Whole("group"), keys.Number("weight"), keys.Whole("count"))
        : new PieceNode.OnTop(keys.Whole("subcarrier"), keys.Number("weight")));

    private static AssignmentNode ToAssignmentNode(Keys keys) => keys.Only<AssignmentNode>(
        keys.Has("power") ? new AssignmentNode.Leaf(keys.Number("power"), keys.List("caps"), keys.List("rates"), keys.List("seats"))
        {
            Covers = keys.List("covers"),
        }
        : keys.Has("subcarriers") ? new AssignmentNode.OnLink(keys.Whole("user"), Wholes(keys.List("subcarriers")))
        : new AssignmentNode.OnCount(keys.Whole("user"), keys.Whole("count")));

    /// <summary>Moves to the value of the next key that is not null, and is not one that names the form.</summary>
    private static bool NextKey(ref JsonCursor json, out string key)
    {
        while (json.NextProperty(out key))
        {
            if (key is not ("format" or "tree") && json.Token != JsonTokenType.Null)
            {
                return true;
            }

            json.Skip();
        }

        return false;
    }

    /// <summary>A lone value is a list of one, as MATLAB's <c>jsonencode</c> writes it.</summary>
    private static ValueArray<T> List<T>(ref JsonCursor json, ItemReader<T> read)
    {
        if (json.Token != JsonTokenType.StartArray)
        {
            return [read(ref json)];
        }

        List<T> items = [];
        while (json.NextItem())
        {
            items.Add(items.Count < Limits.MaxCertificateNodes
                ? read(ref json)
                : throw new FormatException($"it has a list of more than the limit of {Limits.MaxCertificateNodes} items"));
        }

        return items.ToValueArray();
    }

    private static ValueArray<double> Numbers(ref JsonCursor json) => List(ref json, Number);

    private static double Number(ref JsonCursor json) => json.Token == JsonTokenType.Number
        ? json.Number
        : throw new FormatException($"it has {json.Description} in place of a number");

    private static ValueArray<int> Wholes(ValueArray<double> numbers) => numbers.Select(ToWhole).ToValueArray();

    private static int ToWhole(double number) => (int)number == number
        ? (int)number
        : throw new FormatException($"it has {Numerics.Text(number)} in place of an index or a count");

    private static FormatException Unknown(string key) => new($"it has the key {Wording.Quote(key)} where none such belongs");

    private delegate T ItemReader<T>(ref JsonCursor json);

    /// <summary>The numbers of one small object. Each key is taken out as it is used.</summary>
    private sealed class Keys(Dictionary<string, ValueArray<double>> left)
    {
        // A leaf with every kind of price has the most.
        private const int Most = 5;

        public static Keys Read(ref JsonCursor json)
        {
            if (json.Token != JsonTokenType.StartObject)
            {
                throw new FormatException($"it has {json.Description} in place of an object");
            }

            Dictionary<string, ValueArray<double>> read = [];
            while (json.NextProperty(out var key))
            {
                if (read.Count == Most || !read.TryAdd(key, Numbers(ref json)))
                {
                    throw Unknown(key);
                }
            }

            return new(read);
        }

        public bool Has(string key) => left.ContainsKey(key);

        public ValueArray<double> List(string key) => left.Remove(key, out var numbers) ? numbers : [];

        public double Number(string key) =>
            List(key) is [var only] ? only : throw new FormatException($"it lacks one number for {Wording.Quote(key)}");

        public int Whole(string key) => ToWhole(Number(key));

        /// <summary>What was made of the keys, if none is left over.</summary>
        public T Only<T>(T made) => left.Count == 0 ? made : throw Unknown(left.Keys.First());
    }
}
