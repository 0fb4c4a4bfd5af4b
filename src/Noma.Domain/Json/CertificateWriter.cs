namespace Noma.Domain;

/// <summary>The keys of noma-certificate/1, in the form that <see cref="SolutionJson"/> writes.</summary>
internal static class CertificateWriter
{
    public const string Format = "noma-certificate/1";

    /// <summary>The key of a certificate in a solution.</summary>
    public const string Key = "certificate";

    public static List<SolutionField> Fields(Certificate certificate) => certificate switch
    {
        PieceTree tree => Object(
            ("format", Format),
            ("tree", "pieces"),
            ("stepW", tree.StepW),
            ("drop", tree.Drop is { } drop ? Object(("price", drop.Price), ("lack", drop.Lack)) : null),
            ("groups", tree.Groups.Count > 0 ? tree.Groups.Select(Wholes) : null),
            ("nodes", tree.Nodes.Select(Fields))),
        AssignmentTree tree => Object(
            ("format", Format),
            ("tree", tree.ProvesInfeasibility ? "infeasible-seats" : "seats"),
            ("level", tree.Level),
            ("nodes", tree.Nodes.Select(Fields))),
        _ => throw new ArgumentException("It was not read as a certificate.", nameof(certificate)),
    };

    private static List<SolutionField> Fields(PieceNode node) => node switch
    {
        PieceNode.OnTop top => Object(("subcarrier", (long)top.Subcarrier), ("weight", top.Weight)),
        PieceNode.OnCount on => Object(("group", (long)on.Group), ("weight", on.Weight), ("count", (long)on.Count)),
        _ => Fields((PieceNode.Leaf)node),
    };

    private static List<SolutionField> Fields(AssignmentNode node) => node switch
    {
        AssignmentNode.OnLink seat => Object(("user", (long)seat.User), ("subcarriers", Wholes(seat.Subcarriers))),
        AssignmentNode.OnCount on => Object(("user", (long)on.User), ("count", (long)on.Count)),
        _ => Fields((AssignmentNode.Leaf)node),
    };

    private static List<SolutionField> Fields(PieceNode.Leaf leaf) =>
        Object(("power", leaf.Power), ("counts", Listed(leaf.Counts)));

    private static List<SolutionField> Fields(AssignmentNode.Leaf leaf) => Object(
        ("power", leaf.Power),
        ("caps", Listed(leaf.Caps)),
        ("rates", Listed(leaf.Rates)),
        ("seats", Listed(leaf.Fees)),
        ("covers", Listed(leaf.Covers)));

    private static IEnumerable<long> Wholes(ValueArray<int> numbers) => numbers.Select(number => (long)number);

    private static ValueArray<double>? Listed(ValueArray<double> prices) => prices.Count > 0 ? prices : (ValueArray<double>?)null;

    /// <summary>A key with no value is left out.</summary>
    private static List<SolutionField> Object(params (string Key, object? Value)[] fields) =>
        [.. from field in fields where field.Value is not null select new SolutionField(field.Key, field.Value)];
}
