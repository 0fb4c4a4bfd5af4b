using System.IO.Compression;
using Noma.Algorithms.Exact;
using Noma.Domain;
using Noma.Shell.Tests.Harness;
using Noma.Testing;
using static Noma.Shell.Tests.Harness.Cultures;

namespace Noma.Formats.Tests;

/// <summary>The public writers give what the program gives, whatever the caller's culture.</summary>
public sealed class ToBytesTests
{
    private static readonly Instance Cell = FromBytes.Instance(File.ReadAllBytes(Samples.SmallCell)).OrThrow().Value;
    private static readonly Solution Best = ExactSolver.Solve(Cell);

    [Fact]
    public void Saved_powers_read_back()
    {
        foreach (var bytes in new[] { Abroad(() => ToBytes.Mat(Cell, Best)), Abroad(() => ToBytes.Npz(Cell, Best)) })
        {
            Assert.Equal(Best.Allocation.ToMatrix(), FromBytes.Matrix(bytes, new() { Variable = "powerW" }).OrThrow().Value);
        }
    }

    [Fact]
    public void An_npz_holds_what_the_released_one_does()
    {
        var instance = FromBytes.Instance(Released("instance.json")).OrThrow().Value;
        using var written = new ZipArchive(new MemoryStream(ToBytes.Npz(instance, ExactSolver.Solve(instance))));
        using var released = new ZipArchive(new MemoryStream(Released("solution.npz")));

        Assert.Equal(
            released.Entries.Select(entry => (entry.Name, entry.Length, entry.LastWriteTime)),
            written.Entries.Select(entry => (entry.Name, entry.Length, entry.LastWriteTime)));
        Assert.Equal(released.GetEntry("status.npy")!.Crc32, written.GetEntry("status.npy")!.Crc32);
    }

    [Fact]
    public void A_solution_of_another_instance_is_a_slip_in_the_calling_code() =>
        Assert.Throws<ArgumentException>(() => ToBytes.Mat(Cases.Named("two-users").Instance, Best));

    private static byte[] Released(string name) => File.ReadAllBytes(Repository.PathOf("tests", "released", name));
}
