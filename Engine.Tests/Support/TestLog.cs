using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Engine.Tests.Support;

/// <summary>Keeps warnings and errors.</summary>
internal sealed class TestLog : ILogger
{
    private readonly ConcurrentQueue<string> _messages = new();

    public string[] Messages => [.. _messages];

    public void Clear() => _messages.Clear();

    public IDisposable BeginScope<TState>(TState state) => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception,
        Func<TState, Exception, string> formatter)
    {
        if (IsEnabled(logLevel))
            _messages.Enqueue(formatter(state, exception));
    }
}
