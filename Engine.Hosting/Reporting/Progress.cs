using System.Globalization;

namespace Engine.Hosting;

/// <summary>Shows that a run with no window is alive: on a software driver, a frame can take many seconds.</summary>
internal sealed class Progress(TextWriter output, long frames, TimeProvider time)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    private readonly long _startedAt = time.GetTimestamp();
    private TimeSpan _lastShown;

    public void Announce(string device, bool isDefaultLength)
    {
        var advice = isDefaultLength ? " No frame count was given: set one with --frames or GameOptions.Frames." : "";
        output.WriteLine($"Drawing {frames} frame{(frames == 1 ? "" : "s")} with no window, on {device}.{advice}");
    }

    public void Show(long frame)
    {
        var elapsed = time.GetElapsedTime(_startedAt);
        if (elapsed - _lastShown < Interval)
            return;
        _lastShown = elapsed;

        // Piece by piece, since the loop allocates nothing, and an interpolated string boxes until its code is optimised.
        Write("Frame ", frame);
        Write(" of ", frames);
        Write(", after ", (long)Math.Round(elapsed.TotalSeconds));
        output.WriteLine(" s");
    }

    private void Write(string before, long number)
    {
        Span<char> digits = stackalloc char[20];
        number.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture);
        output.Write(before);
        output.Write(digits[..length]);
    }
}
