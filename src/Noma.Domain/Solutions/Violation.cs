namespace Noma.Domain;

/// <summary>What an allocation can break.</summary>
public enum Constraint
{
    /// <summary>All powers together stay within the budget.</summary>
    C1,

    /// <summary>The powers on a subcarrier stay within its cap.</summary>
    C2,

    /// <summary>Every power is a finite number, 0 or more.</summary>
    C3,

    /// <summary>At most M users have power on a subcarrier.</summary>
    C4,

    /// <summary>Each subcarrier's total is a multiple of the step.</summary>
    Grid,

    /// <summary>What a solution says of itself is true.</summary>
    Claim,

    /// <summary>The loss against the optimum stays within what was asked.</summary>
    Loss,

    /// <summary>Each user's rate reaches its minimum.</summary>
    C5,

    /// <summary>A user has power on at most so many subcarriers.</summary>
    C6,

    /// <summary>A user's powers together stay within its cap.</summary>
    C7,

    /// <summary>A stated decoding order lists each user with power once, as the scheme allows.</summary>
    Order,
}

/// <summary>One broken constraint, with where and by how much.</summary>
/// <param name="Constraint">What is broken.</param>
/// <param name="Message">The finding in words.</param>
/// <param name="Value">The number that was found.</param>
/// <param name="Limit">The number that it may not pass, or should equal.</param>
/// <param name="Subcarrier">The subcarrier, where the finding has one.</param>
/// <param name="User">The user, where the finding has one.</param>
public sealed record Violation(Constraint Constraint, string Message, double Value, double Limit, int? Subcarrier = null, int? User = null);
