namespace Noma.Algorithms.Audit;

/// <summary>Likely causes of a poor result that are no violations: a convention, or rounding.</summary>
internal static class Hints
{
    /// <summary>Powers of four or more digits miss a level's SINR by less than this.</summary>
    private const double Rounding = 1e-3;

    public static IEnumerable<string> Of(Evidence evidence) => evidence.Value is null ? [] : MissedLevels(evidence);

    private static IEnumerable<string> MissedLevels(Evidence evidence)
    {
        var (model, links) = (evidence.Problem.Model, evidence.Allocation.Links);
        if (!model.Map.HasLevels)
        {
            yield break;
        }

        var missed = model.LinkSinr(evidence.Instance, evidence.Allocation)
            .Select((sinr, index) => (Link: links[index], Sinr: sinr, Next: model.Map.Level(sinr * (1 + Rounding))))
            .Where(each => each.Next > model.Map.Level(each.Sinr))
            .ToArray();
        if (missed is [var (link, reached, next), ..])
        {
            var lack = Numerals.Rounded(1 - (reached / model.Map.LevelSinr[next]), 2);
            var others = missed.Length == 1 ? "" : $", and {missed.Length - 1} more by under {Numerals.Percent(Rounding)}";
            yield return $"user {link.User} on subcarrier {link.Subcarrier} misses the SINR of its next level by a relative {lack}"
                + $"{others}; if the powers were rounded, give all their digits";
        }
    }
}
