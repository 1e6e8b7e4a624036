using Microsoft.Extensions.Logging;

namespace Engine.Rendering.Gpu;

internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "{Message}")]
    public static partial void Inform(this ILogger logger, string message);

    [LoggerMessage(2, LogLevel.Warning, "{Message}")]
    public static partial void Warn(this ILogger logger, string message);

    [LoggerMessage(3, LogLevel.Error, "{Message}")]
    public static partial void Fail(this ILogger logger, string message);
}

/// <summary>The default logger, so that a program that set none still hears why something is not drawn.</summary>
internal sealed class StandardErrorLogger : ILogger
{
    public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
            Console.Error.WriteLine($"{(logLevel == LogLevel.Warning ? "warning" : "error")}: {formatter(state, exception)}");
    }
}
