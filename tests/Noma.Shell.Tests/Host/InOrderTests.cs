using Noma.Shell.Host;

namespace Noma.Shell.Tests.Host;

public sealed class InOrderTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    public void Results_keep_the_order_of_the_input(int jobs) =>
        Assert.Equal(Enumerable.Range(0, 500).Select(number => number * 2), InOrder.Map(Enumerable.Range(0, 500), number => number * 2, jobs));

    [Fact]
    public void A_later_item_runs_while_an_earlier_one_waits()
    {
        using var secondRan = new ManualResetEventSlim();
        bool Run(int item)
        {
            if (item == 1)
            {
                secondRan.Set();
            }

            return secondRan.Wait(Patience);
        }

        Assert.Equal([true, true], InOrder.Map([0, 1], Run, jobs: 2));
    }

    [Fact]
    public void An_endless_source_is_read_only_a_little_ahead()
    {
        var read = 0;
        var source = Enumerable.InfiniteSequence(0, 1).Select(_ => Interlocked.Increment(ref read));
        foreach (var item in InOrder.Map(source, item => item, jobs: 2).Take(300))
        {
            Assert.InRange(Volatile.Read(ref read) - item, 0, 20);
        }
    }

    [Fact]
    public void A_result_comes_while_the_source_waits_for_it()
    {
        using var answered = new ManualResetEventSlim();
        IEnumerable<bool> Source()
        {
            yield return true;
            yield return answered.Wait(Patience);
        }

        foreach (var inTime in InOrder.Map(Source(), item => item, jobs: 2))
        {
            Assert.True(inTime);
            answered.Set();
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_failure_is_thrown_in_its_place(bool inSource)
    {
        static int FailAtThree(int item) => item == 3 ? throw new IOException("three") : item;
        var items = Enumerable.Range(0, 100);
        var results = inSource ? InOrder.Map(items.Select(FailAtThree), item => item, jobs: 3) : InOrder.Map(items, FailAtThree, jobs: 3);
        List<int> seen = [];
        Assert.Throws<IOException>(() => seen.AddRange(results));
        Assert.Equal([0, 1, 2], seen);
    }
}
