namespace Noma.Domain;

/// <summary>A sum of products as if in twice the precision: it keeps what rounding took from each product and addition.</summary>
internal readonly record struct ExactProducts(double Sum, double Lost)
{
    public double Value => Sum + Lost;

    public ExactProducts Add(double left, double right)
    {
        var product = left * right;
        var sum = Sum + product;
        var added = sum - Sum;
        return new(sum, Lost + Math.FusedMultiplyAdd(left, right, -product) + (Sum - (sum - added) + (product - added)));
    }
}
