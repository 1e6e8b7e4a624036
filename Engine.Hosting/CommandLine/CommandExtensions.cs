using System.CommandLine;
using System.CommandLine.Help;
using System.Globalization;

namespace Engine.Hosting;

/// <summary>Runs commands with the exit codes that scripts rely on, and gives numeric options their ranges.</summary>
public static class CommandExtensions
{
    internal const string StackTraceOption = "--stack-trace";

    private const int Failure = 1;
    private const int UsageError = 2;

    /// <summary>Parses the arguments and runs the command that they name, which is this one or one below it.</summary>
    /// <param name="configuration">Where output and errors go. Null is the console.</param>
    /// <returns>
    /// 0 for success, 1 for a failure and 2 for a usage error. The last two leave their cause, in one line, on standard error.
    /// </returns>
    public static int Run(this Command command, IReadOnlyList<string> args, InvocationConfiguration? configuration = null)
    {
        if (!command.Options.OfType<HelpOption>().Any())
            command.Add(new HelpOption());

        // A file name may begin with @, which would otherwise name a file of more arguments.
        var result = command.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        result.InvocationConfiguration.EnableDefaultExceptionHandler = false;
        result.InvocationConfiguration.Output = configuration?.Output ?? Console.Out;
        result.InvocationConfiguration.Error = configuration?.Error ?? Console.Error;
        if (result.Errors.Count > 0)
            return RefuseUsage(result, Explain(result));
        try
        {
            return result.Invoke(result.InvocationConfiguration);
        }
        catch (Exception error)
        {
            var cause = args.Contains(StackTraceOption) ? error.ToString() : error.Message.ReplaceLineEndings(" ");
            result.InvocationConfiguration.Error.WriteLine($"error: {cause}");
            return Failure;
        }
    }

    /// <summary>
    /// Makes anything but a number from one bound to the other, both included, a usage error. Decimals take a point in every culture.
    /// </summary>
    public static Option<T> Between<T>(this Option<T> option, T least, T most) where T : INumber<T> =>
        Limit(option, least, most, string.Create(CultureInfo.InvariantCulture, $"from {least} to {most}"));

    /// <summary>As <see cref="Between"/>, up to the largest number of the type.</summary>
    public static Option<T> AtLeast<T>(this Option<T> option, T least) where T : INumber<T>, IMinMaxValue<T> =>
        Limit(option, least, T.MaxValue, string.Create(CultureInfo.InvariantCulture, $"of {least} or more"));

    internal static int RefuseUsage(ParseResult result, string problem)
    {
        result.InvocationConfiguration.Error.WriteLine($"error: {problem.ReplaceLineEndings(" ").Replace("\t", "")} See --help.");
        return UsageError;
    }

    private static string Explain(ParseResult result)
    {
        var command = result.CommandResult.Command;
        if (command.Action is not null || command.Subcommands.Count == 0)
            return result.Errors[0].Message;
        var unknown = result.UnmatchedTokens is [var first, ..] ? $"'{first}' is not a command. " : "";
        return $"{unknown}Name one of: {string.Join(", ", command.Subcommands.Select(below => below.Name))}.";
    }

    private static Option<T> Limit<T>(Option<T> option, T least, T most, string range) where T : INumber<T>
    {
        option.CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most)
                return value;
            var isWhole = T.IsZero(T.CreateTruncating(0.5));
            result.AddError($"{option.Name} takes a {(isWhole ? "whole " : "")}number {range}, not '{text}'.");
            return least;
        };
        return option;
    }
}
