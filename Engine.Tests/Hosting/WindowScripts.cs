using System.Diagnostics;
using System.Runtime.CompilerServices;
using Engine.Hosting;
using Engine.Tests.Support;

namespace Engine.Tests.Hosting;

/// <summary>Lets the game run until something holds.</summary>
internal sealed record Wait(Func<bool> IsOver, [CallerArgumentExpression(nameof(IsOver))] string Text = "");

internal static class WindowScripts
{
    /// <summary>Runs a game in its window while a script acts on it, and then closes the window as a user would.</summary>
    public static void Play(this VirtualDisplay display, Game game, Func<string, IEnumerable<Wait>> script, string title = "test")
    {
        var window = display.Find(title);
        display.Do($"windowmove {window} 0 0 windowfocus {window}");
        using var steps = script(window).GetEnumerator();
        var (waiting, isDone) = (Stopwatch.StartNew(), false);
        game.OnUpdate(time =>
        {
            Assert.That(waiting.Elapsed, Is.LessThan(ChildProcess.Patience), isDone ? "The window did not close." : steps.Current?.Text);
            if (isDone || (time.Frame > 0 && !steps.Current.IsOver()))
                return;
            isDone = !steps.MoveNext();
            if (isDone)
                display.AskToClose(window);
            waiting.Restart();
        });
        game.Run();
        Assert.That(isDone, "The run ended before the window was closed.");
    }
}
