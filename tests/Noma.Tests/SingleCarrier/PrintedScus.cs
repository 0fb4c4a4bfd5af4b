using Noma.Algorithms.SingleCarrier;
using Index = (int M, int J, int I);

namespace Noma.Tests.SingleCarrier;

/// <summary>Algorithms 1, 4 and 5 with no correction and no saving: whole tables, indices from 1, and f not measured from f(0).</summary>
internal sealed class PrintedScus
{
    private readonly Subcarrier subcarrier;
    private readonly Dictionary<Index, (double V, double X, Index? U)> table = [];

    public PrintedScus(Subcarrier subcarrier, double budgetW)
    {
        this.subcarrier = subcarrier;
        for (var i = K; i >= 1; i--)
        {
            for (var m = 0; m <= subcarrier.MaxUsers; m++)
            {
                for (var j = i; j >= 1; j--)
                {
                    var x = Argmax(j, i, budgetW);
                    table[(m, j, i)] = m == 0 ? (F(subcarrier, j, K, 0), 0, null) : i == K ? (F(subcarrier, j, K, x), x, null) : Choose(m, j, i, x);
                }
            }
        }
    }

    private int K => subcarrier.DecodingOrder.Count;

    public (double V, double X, Index? U) this[int m, int j, int i] => table[(m, j, i)];

    public static double F(Subcarrier subcarrier, int j, int i, double x) => subcarrier.BandwidthHz *
        ((subcarrier.Weights[i - 1] * Math.Log2(x + subcarrier.NoiseToGain[i - 1]))
            - (j == 1 ? 0 : subcarrier.Weights[j - 2] * Math.Log2(x + subcarrier.NoiseToGain[j - 2])));

    /// <summary>The x of V[M, 1, top].</summary>
    public double[] Retrieve(int top = 1)
    {
        var x = new double[K];
        for (Index? at = (subcarrier.MaxUsers, 1, top); at is { } index; at = table[index].U)
        {
            x.AsSpan((index.J - 1)..index.I).Fill(table[index].X);
        }

        return x;
    }

    /// <summary>i-SCUS: the best of the K stored answers, each cut at a smaller budget.</summary>
    public double[] Improved(double budgetW) => Enumerable.Range(1, K)
        .Select(top => Retrieve(top).Select(x => Math.Min(x, budgetW)).ToArray())
        .MaxBy(cut => cut.Select((x, position) => F(subcarrier, position + 1, position + 1, x)).Sum())!;

    private (double V, double X, Index? U) Choose(int m, int j, int i, double x)
    {
        var (beneath, inactive) = (table[(m - 1, i + 1, i + 1)], table[(m, j, i + 1)]);
        var active = F(subcarrier, j, i, x) + beneath.V;
        return active > inactive.V && x > beneath.X ? (active, x, (m - 1, i + 1, i + 1)) : (inactive.V, inactive.X, (m, j, i + 1));
    }

    private double Argmax(int j, int i, double budgetW)
    {
        var (w, eta, a, b) = (subcarrier.Weights, subcarrier.NoiseToGain, i - 1, j - 2);
        return j == 1 || w[a] >= w[b] ? budgetW : Math.Clamp(((w[b] * eta[a]) - (w[a] * eta[b])) / (w[a] - w[b]), 0, budgetW);
    }
}
