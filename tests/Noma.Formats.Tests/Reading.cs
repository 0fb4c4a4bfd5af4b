using Noma.Domain;
using Noma.Shell.Tests.Harness;
using Noma.Testing;

namespace Noma.Formats.Tests;

/// <summary>Runs <c>noma convert</c> on a matrix, and reads back how it was understood.</summary>
internal static class Reading
{
    public static readonly string[] Settings = ["--power", "4W", "--noise", "1W", "--bandwidth", "4Hz", "--max-users", "2"];

    /// <summary>The squared magnitudes of the matrix in fixtures/make.py.</summary>
    public static readonly Matrix Known = new double[,] { { 25, 5, 4, 36 }, { 169, 2, 0, 13 }, { 100, 1, 17, 18 } };

    public static string Fixture(string name) => Repository.PathOf("tests", "Noma.Formats.Tests", "data", "fixtures", name);

    public static CliResult File(string path, string options = "--values power") => Cli.Run(Arguments(path, options));

    public static CliResult Text(string text, string options = "--values power") => Cli.Pipe(text, Arguments("-", options));

    public static CliResult Bytes(byte[] bytes, string options = "--values power") => Cli.Pipe(bytes, Arguments("-", options));

    public static Instance Instance(this CliResult outcome) => InstanceJson.Read(outcome.Succeeded().Output).OrThrow();

    public static Instance[] Instances(this CliResult outcome) => [.. outcome.Succeeded().Lines.Select(line => InstanceJson.Read(line).OrThrow())];

    /// <summary>The gains as "1 2; 3 4", to twelve digits.</summary>
    public static string Gains(this CliResult outcome) => Show(outcome.Instance().Gains);

    public static string Show(Matrix matrix) => string.Join(
        "; ", Enumerable.Range(0, matrix.Rows).Select(row =>
            string.Join(' ', matrix.Row(row).ToArray().Select(cell => FormattableString.Invariant($"{cell:g12}")))));

    private static string[] Arguments(string path, string options) => ["convert", path, .. Settings, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
}
