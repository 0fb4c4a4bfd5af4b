using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Json;

public class InstanceJsonTests
{
    [Theory]
    [MemberData(nameof(Cases.Names), MemberType = typeof(Cases))]
    public void A_written_case_reads_back_equal(string name)
    {
        var instance = Cases.Named(name).Instance;
        Assert.Equal(instance, InstanceJson.Read(InstanceJson.Write(instance)).OrThrow());
        Assert.Equal(instance, InstanceJson.Read(InstanceJson.Write(instance, indented: true)).OrThrow());
    }
}
