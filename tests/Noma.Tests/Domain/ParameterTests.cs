using Noma.Algorithms.Simulation;
using Noma.Domain;

namespace Noma.Tests.Domain;

public sealed class ParameterTests
{
    [Fact]
    public void An_algorithm_without_the_setting_fails_loudly()
    {
        var (epsilon, exact) = (AlgorithmParameters.Epsilon, new Algorithm.Exact());
        Assert.Equal("epsilon is not a parameter of Exact.", Assert.Throws<ArgumentException>(() => epsilon.Get(exact)).Message);
        Assert.Throws<ArgumentException>(() => epsilon.Set(exact, new Value.Real(0.5)));
    }

    [Fact]
    public void A_record_of_several_owners_refuses_the_parameter_of_any_other()
    {
        Assert.Throws<ArgumentException>(() => new InstanceReading(new(), []).With(AlgorithmParameters.Step, new Value.Real(1)));
        Assert.Throws<ArgumentException>(() => new ProblemSettings().With(InstanceParameters.Budget, new Value.Real(1)));
        Assert.Throws<ArgumentException>(() => new ProblemSettings().Get(InstanceParameters.Budget));
    }

    [Fact]
    public void A_value_of_another_form_is_never_bent_to_fit()
    {
        Assert.Throws<InvalidOperationException>(() => InstanceParameters.MaxUsers.Set(new(), new Value.Real(1.5)));
        Assert.Throws<InvalidOperationException>(() => InstanceParameters.Budget.Set(new(), new Value.List([1, 2])));
        Assert.Throws<InvalidOperationException>(() => ProblemParameters.MinRate.Set(new(), new Value.PerHertz(1)));
        Assert.Throws<InvalidOperationException>(() => ProblemParameters.Goal.Set(new(), AlgorithmParameters.Routine.Read("basic")));
    }

    [Fact]
    public void Each_parameter_keeps_what_its_option_reads_in_a_property_of_its_own()
    {
        Check(InstanceParameters.All, _ => [new()]);
        Check(ProblemParameters.All, _ => [new()]);
        Check(ChannelParameters.All, _ => [new()]);
        Check(AlgorithmParameters.All, AlgorithmParameters.With);

        static void Check<TOwner>(Parameter<TOwner>[] all, Func<Parameter<TOwner>, TOwner[]> owners)
            where TOwner : class => Assert.All(all, parameter => Assert.All(owners(parameter), owner =>
            {
                var value = parameter.Extent is Extent.UserList or Extent.Levels
                    ? new Value.List([7])
                    : parameter.Read(parameter.Notation.Words is [.., var last] ? last.Text : "7");
                var changed = parameter.Set(owner, value);
                var others = Array.FindAll(all, other => other.Key != parameter.Key && other.IsOf(owner));
                Assert.Equal(value, parameter.Get(changed));
                Assert.Equal(others.Select(other => other.Get(owner)), others.Select(other => other.Get(changed)));
            }));
    }
}
