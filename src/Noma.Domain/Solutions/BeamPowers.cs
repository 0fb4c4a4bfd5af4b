namespace Noma.Domain;

/// <summary>The part of constraint C3 that ties an allocation's powers to its beams: each power is its beam's ‖w‖².</summary>
internal static class BeamPowers
{
    public static Violation[] Check(Problem problem, Allocation allocation, double tolerance)
    {
        if (allocation.Beams is not { } beams)
        {
            return [];
        }

        if (problem.Channels is null)
        {
            return [new(Constraint.C3, "it has beams, but the problem has no channels", beams.AntennaCount, 0)];
        }

        var powersW = allocation.ToMatrix();
        return
        [
            .. from subcarrier in Enumerable.Range(0, beams.SubcarrierCount)
               from user in Enumerable.Range(0, beams.UserCount)
               let watts = (Stated: powersW[user, subcarrier], Sent: beams.SquaredNorms[user, subcarrier])
               where !(Math.Abs(watts.Stated - watts.Sent) <= Math.Max(tolerance, Constraints.SolverTolerance) * watts.Stated)
               let message = $"user {user} has {Numerics.Short(watts.Stated, 12)} W on subcarrier {subcarrier}, "
                   + $"but its beam has {Numerics.Short(watts.Sent, 12)} W"
               select new Violation(Constraint.C3, message, watts.Stated, watts.Sent, subcarrier, user),
        ];
    }
}
