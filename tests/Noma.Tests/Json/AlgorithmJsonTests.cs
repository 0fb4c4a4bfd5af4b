using System.Text;
using Noma.Domain;

namespace Noma.Tests.Json;

public sealed class AlgorithmJsonTests
{
    public static TheoryData<string, Algorithm> Valid => new()
    {
        { "{}", new Algorithm.Exact() },
        { """{"gap":0.01,"workLimit":1e12,"stepW":null}""", new Algorithm.Exact { Gap = 0.01, WorkLimit = 1_000_000_000_000 } },
        { """{"form":"Basic","STEPW":0.5,"Algorithm":"OPT"}""", new Algorithm.Opt { StepW = 0.5, Form = Form.Basic } },
        { """{"algorithm":"eps","epsilon":0.25,"stepW":2}""", new Algorithm.Eps { Epsilon = 0.25, StepW = 2 } },
        { """{"algorithm":"grad","toleranceW":0,"maxIterations":7}""", new Algorithm.Grad { ToleranceW = 0, MaxIterations = 7 } },
        { """{"algorithm":"tsdp","stepW":3}""", new Algorithm.Tsdp { StepW = 3 } },
        { """{"algorithm":"equal"}""", new Algorithm.Equal() },
        { """{"algorithm":"ftpc","decay":1}""", new Algorithm.Ftpc { Decay = 1 } },
    };

    [Theory]
    [MemberData(nameof(Valid))]
    public void Settings_give_their_algorithm(string json, Algorithm expected) =>
        Assert.Equal(expected, Read(json));

    [Fact]
    public void The_caller_chooses_the_algorithm_that_is_not_named() =>
        Assert.Equal(new Algorithm.Opt { StepW = 2 }, Read("""{"stepW":2}""", new Algorithm.Opt()));

    [Theory]
    [InlineData("[]", "it is not a JSON object")]
    [InlineData("{", "the JSON ends")]
    [InlineData("""{"algorithm":"best"}""", "algorithm: 'best' is not known. Use one of exact, opt")]
    [InlineData("""{"algorithm":1}""", "algorithm: the number 1 is not text")]
    [InlineData("""{"epsilon":0.1}""", "epsilon: it is not a setting of exact. Leave it out, or choose an algorithm that uses it: eps")]
    [InlineData("""{"gap":1}""", "gap: 1 is not a fraction from 0 to below 1")]
    [InlineData("""{"gap":0,"Gap":0}""", "it is given twice")]
    [InlineData("""{"workLimit":1.5}""", "workLimit: 1.5 is not a whole number")]
    [InlineData("""{"step":[1,{}]}""", "Write stepW if you meant that")]
    [InlineData("""{"algorithm":"opt","form":"fast"}""", "form: 'fast' is not known. Use one of basic, improved")]
    public void One_fault_gives_one_error(string json, string message) =>
        Assert.Contains(
            message, Assert.Single(Assert.Throws<InputException>(() => Read(json)).Errors).ToString(), StringComparison.Ordinal);

    [Fact]
    public void Every_algorithm_is_listed_and_each_of_its_properties_is_a_parameter()
    {
        var records = typeof(Algorithm).GetNestedTypes().Where(type => type != typeof(Algorithm.Custom));
        Assert.Equal(records.ToHashSet(), AlgorithmParameters.Algorithms.Select(algorithm => algorithm.GetType()).ToHashSet());
        Assert.All(AlgorithmParameters.Algorithms, algorithm => Assert.Equal(
            algorithm.GetType().GetProperties().Where(property => property.CanWrite).Select(property => property.Name).Order(),
            AlgorithmParameters.All.Where(parameter => parameter.IsOf(algorithm)).Select(parameter => parameter.Key).Order(),
            StringComparer.OrdinalIgnoreCase));
    }

    private static Algorithm Read(string json, Algorithm? unnamed = null) =>
        AlgorithmJson.Read(new(Encoding.UTF8.GetBytes(json), AlgorithmJson.Keys), unnamed ?? new Algorithm.Exact());
}
