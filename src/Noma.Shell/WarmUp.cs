using Noma.Algorithms;
using Noma.Domain;

namespace Noma.Shell;

/// <summary>
/// Nearly all of a short run is the JIT compiler's time. So while the main thread parses the command line and reads the input,
/// a spare core reads, solves and writes a toy instance: that code is then compiled by the time that it is needed.
/// </summary>
internal static class WarmUp
{
    private static ReadOnlySpan<byte> Toy => """
        {"format":"noma-instance/1","totalPowerW":40,"maxUsersPerSubcarrier":3,"weights":[1,2],
         "subcarrierBandwidthHz":1,"noiseW":1,"gains":[[1,2],[0.1,0.3]]}
        """u8;

    public static void StartFor(string[] args)
    {
        if (args is ["solve" or "audit", ..] && Environment.ProcessorCount > 1)
        {
            new Thread(Run) { IsBackground = true }.Start();
        }
    }

    private static void Run()
    {
        try
        {
            // In the order in which the main thread needs them.
            var toy = ProblemJson.Read(Toy).OrThrow();
            OutcomeJson.Write(toy, Solver.SolveProblem(toy, Solver.DefaultAlgorithm(toy)).OrThrow());
        }
        catch (Exception)
        {
            // It must not end the process. Whatever it was, such as too little memory, the real run reports if it meets it too.
        }
    }
}
