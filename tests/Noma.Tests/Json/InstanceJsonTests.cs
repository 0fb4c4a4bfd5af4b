using Noma.Domain;
using Noma.Testing;

namespace Noma.Tests.Json;

public sealed class InstanceJsonTests
{
    private const string Valid = """
        {"format":"noma-instance/1","totalPowerW":20,"maxUsersPerSubcarrier":2,"weights":[1,2],"subcarrierBandwidthHz":1,"noiseW":1,"gains":[[1],[0.1]]}
        """;

    [Theory]
    [MemberData(nameof(Cases.Names), MemberType = typeof(Cases))]
    public void A_written_case_reads_back_equal(string name)
    {
        var instance = Cases.Named(name).Instance;
        Assert.Equal(instance, InstanceJson.Read(InstanceJson.Write(instance)).OrThrow());
        Assert.Equal(instance, InstanceJson.Read(InstanceJson.Write(instance, indented: true)).OrThrow());
    }

    [Fact]
    public void Any_instance_reads_back_equal() =>
        Seeded.ForAll(Generators.Instances(maxUsers: 5, maxSubcarriers: 4), instance =>
            Assert.Equal(instance, InstanceJson.Read(InstanceJson.Write(instance)).OrThrow()));

    [Fact]
    public void Names_and_metadata_are_carried_along()
    {
        var read = InstanceJson.Read(With("{", """{"name":"a\"\n\u00e9","userNames":["<x>","y"],"metadata":{"n": [1.50, NaN, {}], /* c */ "t": true,},""")).OrThrow();
        Assert.Equal(("a\"\né", """{"n":[1.50,null,{}],"t":true}"""), (read.Name, read.MetadataJson));
        Assert.Equal(["<x>", "y"], read.UserNames!.Value);
        Assert.Equal(read, InstanceJson.Read(InstanceJson.Write(read)).OrThrow());
    }

    [Theory]
    [InlineData("{", "\uFEFF// remark\n{ /* remark */")]
    [InlineData("[[1],[0.1]]", "[[1,], /* [2], */ [0.1],],")]
    [InlineData("[[1],[0.1]]", "[1,0.1]")]
    [InlineData("totalPowerW", "TOTALPOWERw")]
    [InlineData(":2,", ":2.0,\"name\":null,\"subcarrierPowerCapW\":null,")]
    [InlineData("[1,2]", "[[1],[2]]")]
    public void Another_spelling_gives_the_same_instance(string from, string to) =>
        Assert.Equal(InstanceJson.Read(Valid).OrThrow(), InstanceJson.Read(With(from, to)).OrThrow());

    [Fact]
    public void One_weight_makes_a_flat_list_one_user()
    {
        var read = InstanceJson.Read(With("[1,2]", "3").Replace("[[1],[0.1]]", "[1,0.1]",
            StringComparison.Ordinal).Replace("W\":1,", "W\":[4,5],", StringComparison.Ordinal)).OrThrow();
        Assert.Equal((1, 2, 3, 5), (read.UserCount, read.SubcarrierCount, read.Weights[0], read.NoiseW[0, 1]));
    }

    [Theory]
    [InlineData("[[1],[0.1]]", "[[1],[0.1,2]]", "gains[1]: it has 2 numbers, but gains[0] has 1")]
    [InlineData("[[1],[0.1]]", "[[1],2]", "gains[1]: the number 2 is not a row")]
    [InlineData("[[1],[0.1]]", "[[1],[[2]]]", "gains[1][0]: a list is not a number")]
    [InlineData("[[1],[0.1]]", "[1,2,3]", "gains: it is a flat list of 3 numbers")]
    [InlineData("[[1],[0.1]]", "[]", "gains: it is empty")]
    [InlineData("0.1", "NaN", "gains[1][0]: NaN is not a finite number")]
    [InlineData("0.1", "-Infinity", "gains[1][0]: -Infinity is not a finite number")]
    [InlineData("0.1", "1e999", "gains[1][0]: Infinity is not a finite number")]
    [InlineData("0.1", "null", "gains[1][0]: null is not a number")]
    [InlineData(":20", ": Infinity", "totalPowerW: Infinity is not a finite number")]
    [InlineData(":20", ":\"20W\"", "totalPowerW: the text '20W' is not a number")]
    [InlineData(":2,", ":2.5,", "maxUsersPerSubcarrier: 2.5 is not a whole number")]
    [InlineData("\"noiseW\":1", "\"noiseW\":[1,2,3]", "noiseW: it is a flat list of 3 numbers")]
    [InlineData("\"noiseW\":1", "\"noiseW\":1,\"NoiseW\":2", "noiseW: it is given twice")]
    [InlineData("weights", "wieghts", "Write \"weights\"")]
    [InlineData("{", "{\"cap\":1,", "Write \"subcarrierPowerCapW\"")]
    [InlineData("{", "{\"seed\":1,", "under \"metadata\"")]
    [InlineData("{", "{\"userNames\":[\"a\",[2]],", "userNames[1]: a list is not text")]
    [InlineData("{", "{\"metadata\":3,", "metadata: it is not a JSON object")]
    [InlineData("instance/1", "instance/2", "a release of Noma that reads that version")]
    [InlineData("instance/1", "solution/1", "'noma-solution/1' is not noma-instance/1")]
    [InlineData("\"format\":\"noma-instance/1\",", "", "format: it is missing")]
    [InlineData("]]}", "]", "the JSON ends before it is complete")]
    [InlineData("]]}", "]]} x", "the JSON is not valid at 'x'")]
    [InlineData("[1,2],", "[NaN,\n 2 3],", "line 2, column 4")]
    public void One_fault_gives_one_error_with_its_place(string from, string to, string fragment) =>
        Assert.Contains(fragment, Assert.Single(InstanceJson.Read(With(from, to)).Errors()).ToString(), StringComparison.Ordinal);

    [Fact]
    public void Faults_of_structure_and_of_value_come_together()
    {
        var errors = InstanceJson.Read("""
            {"format":"noma-instance/1","totalPowerW":-1,"colour":1,"maxUsersPerSubcarrier":true,"weights":[1,"x",-2],"noiseW":1,"gains":[[1],[1,2]]}
            """).Errors();
        Assert.Equal(
            ["'colour'", "gains[1]", "maxUsersPerSubcarrier", "subcarrierBandwidthHz", "totalPowerW", "weights[1]", "weights[2]"],
            errors.Select(error => error.Place).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Nesting_past_the_limit_is_refused() => Assert.Contains(
        "nested past the limit",
        Assert.Single(InstanceJson.Read(With("{", $"{{\"metadata\":{new string('[', 100_000)}")).Errors()).Cause,
        StringComparison.Ordinal);

    private static string With(string from, string to) => Valid.Contains(from, StringComparison.Ordinal)
        ? Valid.Replace(from, to, StringComparison.Ordinal)
        : throw new ArgumentException("The instance has no such text.", nameof(from));
}
