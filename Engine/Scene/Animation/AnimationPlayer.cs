namespace Engine;

/// <summary>
/// A component that plays a clip on some entities, by writing their <see cref="Transform"/> and <see cref="MorphWeights"/>. Put it on
/// any entity, such as a model's root, and change it in place: <c>world.Get&lt;AnimationPlayer&gt;(root).Play(run, 0.3f)</c>.
/// </summary>
public struct AnimationPlayer
{
    private readonly Entity[]? _targets;
    private Playhead _current;
    private double _faded;
    private float _fadeSeconds;
    private bool _isAtChosenTime;

    /// <summary>Makes a player that loops at normal speed.</summary>
    /// <param name="targets">The entities that channels name by index; they are copied. A dead or default one is left out.</param>
    /// <param name="clip">What it starts with, if anything.</param>
    public AnimationPlayer(ReadOnlySpan<Entity> targets, AnimationClip? clip = null)
    {
        _targets = targets.ToArray();
        _current = new Playhead(null, 0, Speed: 1, Loops: true);
        Play(clip);
    }

    /// <summary>The entities that channels name by index.</summary>
    public readonly ReadOnlySpan<Entity> Targets => _targets;

    /// <summary>What is playing, or being faded to. With none, the targets are as they were before any clip moved them.</summary>
    public readonly AnimationClip? Clip => _current.Clip;

    /// <summary>Seconds into the clip. The next frame shows exactly the time that is set, wrapped or clamped to the clip.</summary>
    public double Time
    {
        readonly get => _current.Time;
        set => (_current.Time, _isAtChosenTime) = (Finite(value), true);
    }

    /// <summary>Seconds of the clip for each second that passes. Zero holds the pose, and less plays it backwards.</summary>
    public float Speed
    {
        readonly get => _current.Speed;
        set => _current.Speed = (float)Finite(value);
    }

    /// <summary>Whether the clip starts again at its end, or holds its last pose.</summary>
    public bool Loops
    {
        readonly get => _current.Loops;
        set => _current.Loops = value;
    }

    /// <summary>Whether a clip that does not loop has reached its end; or its start, if it plays backwards.</summary>
    public readonly bool IsFinished => Clip is { } clip && !Loops && (Speed < 0 ? Time <= 0 : Time >= clip.Duration);

    /// <summary>Whether an earlier pose still has a share in what is shown.</summary>
    public readonly bool IsFading => _faded < _fadeSeconds;

    /// <summary>Counts the calls of <see cref="Play"/>.</summary>
    internal int Plays { get; private set; }

    internal readonly Entity[]? TargetArray => _targets;

    /// <summary>The new clip's share of the pose.</summary>
    internal readonly float FadeAmount => IsFading ? (float)(_faded / _fadeSeconds) : 1;

    internal readonly Playhead Playhead => _current;

    /// <summary>
    /// Starts a clip from its beginning, or from its end if <see cref="Speed"/> is negative. What earlier clips moved and this one does
    /// not goes back to what it was before them.
    /// </summary>
    /// <param name="clip">Null to stop.</param>
    /// <param name="fadeSeconds">How long the old clip plays on while it gives way, whatever the speed. Zero switches at once.</param>
    /// <exception cref="ArgumentException">The clip names a target that the player does not have.</exception>
    public void Play(AnimationClip? clip, float fadeSeconds = 0)
    {
        if (!float.IsFinite(fadeSeconds) || fadeSeconds < 0)
            throw new ArgumentOutOfRangeException(nameof(fadeSeconds), fadeSeconds, "Give a finite time of zero or more.");
        if (clip?.LastTarget >= Targets.Length)
        {
            throw new ArgumentException(
                $"The clip \"{clip.Name}\" moves target {clip.LastTarget}, but the player has {Targets.Length} targets. "
                + "Give the player an entity for every index when you make it.", nameof(clip));
        }

        (_current.Clip, _faded, _fadeSeconds) = (clip, 0, fadeSeconds);
        Time = Speed < 0 ? clip?.Duration ?? 0 : 0;
        Plays++;
    }

    internal void Advance(double seconds)
    {
        _current.Advance(_isAtChosenTime ? 0 : seconds);
        _faded += IsFading ? Math.Abs(seconds) : 0;
        _isAtChosenTime = false;
    }

    private static double Finite(double value) =>
        double.IsFinite(value) ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "Give a finite number.");
}

/// <summary>A place in a clip, and how it moves on.</summary>
internal record struct Playhead(AnimationClip? Clip, double Time, float Speed, bool Loops)
{
    public void Advance(double seconds)
    {
        if (Clip is null)
            return;

        // The end itself is not wrapped, so that a time set to the duration shows the last pose.
        double time = Time + (seconds * Speed), duration = Clip.Duration;
        if (Loops && duration > 0 && (time < 0 || time > duration))
            time -= Math.Floor(time / duration) * duration;
        Time = Math.Clamp(time, 0, duration);
    }
}
