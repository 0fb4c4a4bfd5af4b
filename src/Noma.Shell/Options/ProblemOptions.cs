using System.CommandLine;
using Noma.Algorithms.Simulation;
using Noma.Domain;
using Noma.Formats;

namespace Noma.Shell.Options;

/// <summary>What <c>generate</c> and <c>sweep</c> ask of their drops.</summary>
internal sealed class ProblemOptions
{
    private readonly OptionTable<Parameter> table = new(ProblemSettings.Parameters);

    public void AddTo(Command command) => table.AddTo(command);

    public string? Text(ParseResult parsed, Parameter parameter) => table.Text(parsed, parameter);

    /// <summary>The options that give each user a number of its own: by a file or, where no sweep takes commas, by a list.</summary>
    public Parameter[] ForEachUser(ParseResult parsed, bool takesLists) => Array.FindAll(table.Given(parsed), parameter =>
        parameter.Extent != Extent.One && table.Text(parsed, parameter) is { } text
        && !Refusal.Catch("", () => parameter.Read(text)).IsSuccess
        && (!takesLists || text == "-" || File.Exists(text)));

    /// <summary>Every combination of the values of all options but those <see cref="ForEachUser"/>.</summary>
    /// <exception cref="InputException">Some are not valid; it names their options.</exception>
    public List<ProblemSettings> Read(ParseResult parsed, bool takesLists)
    {
        var combinations = table.Read(
            parsed,
            new ProblemSettings(),
            takesLists,
            (posed, parameter, text) => posed.With(parameter, parameter.Read(text)),
            except: ForEachUser(parsed, takesLists));
        var errors = combinations.SelectMany(posed => posed.Check()).DistinctBy(error => error.Place).Select(table.AtOption);
        return Validated.Unless(errors, () => ProblemSettings.Fitted(combinations)).OrThrow();
    }

    /// <summary>A library's error, with the option's name in place of a key of the problem or of the channel model.</summary>
    public InputError AtOption(InputError error) =>
        error.Place == "fadingDepth" ? ChannelParameters.All.AtOption(error) : table.AtOption(error);
}
