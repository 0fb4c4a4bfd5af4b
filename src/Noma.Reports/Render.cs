using LanguageExt;
using Noma.Algorithms.Audit;
using Noma.Algorithms.Simulation;
using Noma.Algorithms.Simulation.Sweeps;
using Noma.Domain;
using Noma.Reports.Audits;
using Noma.Reports.Solutions;
using Noma.Reports.Sweeps;

namespace Noma.Reports;

/// <summary>Results as the text that <c>noma</c> prints or writes. The layout is for people, and may change.</summary>
public static class Render
{
    /// <summary>What is proven, each user's rate, and who shares which subcarrier.</summary>
    /// <param name="instance">What was solved.</param>
    /// <param name="solution">Its solution.</param>
    public static string Table(Instance instance, Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        Allocation.ThrowIfMismatched(instance, solution.Allocation);
        return SolutionTable.Render(solution.RatedBy(instance), solution);
    }

    /// <summary>The objective, and each user's rate beside its minimum; or why there is no allocation.</summary>
    /// <param name="problem">What was solved.</param>
    /// <param name="outcome">How that ended.</param>
    public static string ProblemTable(Problem problem, Outcome outcome)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(outcome);
        if (outcome is Outcome.Solved solved)
        {
            Allocation.ThrowIfMismatched(problem.Instance, solved.Solution.Allocation);
            ArgumentOutOfRangeException.ThrowIfNotEqual(solved.Solution.Objective, problem.Objective, nameof(outcome));
        }

        return OutcomeTable.Render(problem, outcome);
    }

    /// <summary>The verdict, the loss and the violations of an audit.</summary>
    /// <param name="audit">What the auditor found.</param>
    public static string Table(AuditReport audit)
    {
        ArgumentNullException.ThrowIfNull(audit);
        return AuditTable.Render(audit);
    }

    /// <summary>An SVG document of the power and the rate on each subcarrier, stacked by user.</summary>
    /// <param name="instance">What was solved.</param>
    /// <param name="solution">Its solution.</param>
    public static string Svg(Instance instance, Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        Allocation.ThrowIfMismatched(instance, solution.Allocation);
        return SolutionFigure.Render(instance, solution);
    }

    /// <summary>The files of <c>noma report</c>. It fails if there is no row, or if two copies of one disagree.</summary>
    /// <param name="sweep">The merged rows.</param>
    /// <param name="axis">The numeric column along the figures' axis; by default the one with the most values.</param>
    public static Validation<InputError, RenderedReport> Report(SweepResults sweep, string? axis = null)
    {
        ArgumentNullException.ThrowIfNull(sweep);
        var numeric = SettingColumn.All.Where(column => column.IsNumeric).ToList();
        var column = numeric.Find(each => each.Name.Equals(axis, StringComparison.OrdinalIgnoreCase));
        if (axis is not null && column is null)
        {
            var names = string.Join(", ", numeric.Select(each => each.Name));
            return new InputError("--axis", $"{Wording.Quote(axis)} is not known", $"Use one of {names}");
        }

        if (sweep.Merged.Series.Count == 0)
        {
            return new InputError("", "there is no whole row", "Run the sweep to its end first");
        }

        try
        {
            return new RenderedReport(SweepReport.Of(sweep.Merged, column, sweep.Notes));
        }
        catch (InputException failure)
        {
            return failure.Errors.ToSeq();
        }
    }
}
