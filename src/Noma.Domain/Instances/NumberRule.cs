namespace Noma.Domain;

/// <summary>The numbers that one field accepts, and the words for one that it does not.</summary>
/// <param name="What">The field's meaning with its article, such as "a weight".</param>
/// <param name="AllowsZero">Whether 0 is valid too.</param>
/// <param name="Smallest">The smallest valid number above 0.</param>
/// <param name="Largest">The largest valid number.</param>
internal sealed record NumberRule(string What, bool AllowsZero, double Smallest, double Largest)
{
    public bool Accepts(double number) => (number >= Smallest && number <= Largest) || (AllowsZero && number == 0);

    public InputError Explain(string place, double number)
    {
        var text = Numerics.Text(number);
        var remedy = $"Give {What} {(AllowsZero ? "of 0 or more" : "above 0")}";
        return number switch
        {
            _ when !double.IsFinite(number) => new(place, $"{text} is not a finite number", remedy),
            < 0 => new(place, $"{text} is negative", remedy),
            0 => new(place, "0 is not allowed", remedy),
            _ when number > Largest => new(place, $"{text} is above the limit of {Numerics.Text(Largest)}", "Check the unit, or rescale"),
            _ => new(place, $"{text} is below the limit of {Numerics.Text(Smallest)}", AllowsZero ? "Write 0, or rescale" : "Check the unit, or rescale"),
        };
    }

    public IEnumerable<InputError> Check(string place, double number) => Accepts(number) ? [] : [Explain(place, number)];
}
