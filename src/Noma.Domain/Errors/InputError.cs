namespace Noma.Domain;

/// <summary>One thing that is wrong with an input.</summary>
/// <param name="Place">Where, such as <c>gains[2][0]</c> or <c>line 7, column 3</c>; empty for the input as a whole.</param>
/// <param name="Cause">What is wrong, as a clause with no full stop.</param>
/// <param name="Remedy">What to do, as a sentence with no full stop.</param>
public sealed record InputError(string Place, string Cause, string Remedy)
{
    /// <summary>The same error inside something larger, such as a file or a line.</summary>
    public InputError Within(string outerPlace) => this with { Place = Place.Length == 0 ? outerPlace : $"{outerPlace}: {Place}" };

    /// <summary>The place, the cause and the remedy on one line.</summary>
    public override string ToString() => Place.Length == 0 ? $"{Cause}. {Remedy}." : $"{Place}: {Cause}. {Remedy}.";
}
