namespace Engine;

/// <summary>
/// A movement, such as a walk. It is immutable and names no entity, so any number of players, on any threads, can share it.
/// </summary>
public sealed class AnimationClip
{
    private readonly AnimationChannel[] _channels;

    /// <summary>Makes a clip. Of two channels for the same property of the same target, the later one counts.</summary>
    public AnimationClip(string name, params ReadOnlySpan<AnimationChannel> channels)
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = name;
        foreach (AnimationChannel channel in channels)
        {
            ArgumentNullException.ThrowIfNull(channel, nameof(channels));
            Duration = MathF.Max(Duration, channel.EndTime);
            LastTarget = Math.Max(LastTarget, channel.Target);
        }

        _channels = [.. channels.ToArray().Reverse().DistinctBy(each => (each.Target, each.Property)).OrderBy(each => each.Target)];
    }

    /// <summary>For menus and error messages.</summary>
    public string Name { get; }

    /// <summary>In seconds, from zero to the last key.</summary>
    public float Duration { get; }

    internal int LastTarget { get; } = -1;

    internal ReadOnlySpan<AnimationChannel> Channels => _channels;

    /// <inheritdoc/>
    public override string ToString() => Name;
}
