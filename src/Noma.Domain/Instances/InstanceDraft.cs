namespace Noma.Domain;

/// <summary>
/// The fields of an <see cref="Instance"/> before validation; any may be missing or wrong.
/// To change an instance, write <c>Instance.Create(instance.ToDraft() with { TotalPowerW = 20 })</c>.
/// </summary>
public sealed record InstanceDraft
{
    /// <inheritdoc cref="Instance.Gains"/>
    public Matrix? Gains { get; init; }

    /// <inheritdoc cref="Instance.Weights"/>
    public ValueArray<double>? Weights { get; init; }

    /// <inheritdoc cref="Instance.TotalPowerW"/>
    public double? TotalPowerW { get; init; }

    /// <inheritdoc cref="Instance.MaxUsersPerSubcarrier"/>
    public int? MaxUsersPerSubcarrier { get; init; }

    /// <inheritdoc cref="Instance.NoiseW"/>
    public PerLink? NoiseW { get; init; }

    /// <inheritdoc cref="Instance.SubcarrierBandwidthHz"/>
    public PerSubcarrier? SubcarrierBandwidthHz { get; init; }

    /// <inheritdoc cref="Instance.SubcarrierPowerCapW"/>
    public PerSubcarrier? SubcarrierPowerCapW { get; init; }

    /// <inheritdoc cref="Instance.Name"/>
    public string? Name { get; init; }

    /// <inheritdoc cref="Instance.UserNames"/>
    public ValueArray<string>? UserNames { get; init; }

    /// <inheritdoc cref="Instance.MetadataJson"/>
    public string? MetadataJson { get; init; }
}
