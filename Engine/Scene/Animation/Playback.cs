using System.Runtime.InteropServices;

namespace Engine;

/// <summary>What the <see cref="AnimationSystem"/> remembers of one player: the pose to go back to, and the one to fade from.</summary>
internal sealed class Playback(World world, Entity[] targets)
{
    private readonly List<Track> _tracks = [];
    private readonly Dictionary<(int Target, AnimatedProperty Property), int> _trackOf = [];
    private readonly List<float> _numbers = [];
    private float[] _scratch = [];
    private Playhead _shown;
    private Playhead _fading;
    private int _plays;
    private bool _isBlending;

    public Entity[] Targets => targets;

    public void Update(ref AnimationPlayer player, double seconds)
    {
        bool hasSwitched = player.Plays != _plays || player.Clip != _shown.Clip;
        if (hasSwitched)
            Switch(player);

        player.Advance(seconds);
        if (hasSwitched || _isBlending)
        {
            _fading.Advance(seconds);
            Blend((float)player.Time, player.FadeAmount);
            _isBlending = player.IsFading;
        }
        else if (player.Clip is { } clip && player.Time != _shown.Time)
        {
            Show(clip, (float)player.Time);
        }

        (_shown, _plays) = (player.Playhead, player.Plays);
    }

    // A fade that is cut short by another goes on from the pose that it had reached, held still, so that nothing jumps.
    private void Switch(in AnimationPlayer player)
    {
        _fading = _isBlending ? default : _shown;
        foreach (ref Track track in CollectionsMarshal.AsSpan(_tracks))
        {
            track.IsMoved = track.Incoming is not null || (track.IsMoved && _isBlending);
            (track.Outgoing, track.Incoming) = (_isBlending ? null : track.Incoming, null);
            Capture(track, Start(track));
        }

        foreach (AnimationChannel channel in player.Clip is { } clip ? clip.Channels : [])
        {
            ref Track track = ref TrackFor(channel);
            if (!track.IsMoved)
            {
                Capture(track, Rest(track));
                Capture(track, Start(track));
            }

            (track.Incoming, track.IsMoved) = (channel, true);
        }
    }

    private void Show(AnimationClip clip, float time)
    {
        foreach (AnimationChannel channel in clip.Channels)
        {
            Span<float> value = _scratch.AsSpan(0, channel.Width);
            channel.Sample(time, value);
            AnimatedValues.Write(world, targets[channel.Target], channel.Property, value);
        }
    }

    private void Blend(float time, float amount)
    {
        foreach (ref Track track in CollectionsMarshal.AsSpan(_tracks))
        {
            if (!track.IsMoved)
                continue;

            Span<float> from = _scratch.AsSpan(_scratch.Length / 2), to = _scratch;
            Start(track).CopyTo(from);
            Rest(track).CopyTo(to);
            track.Outgoing?.Sample((float)_fading.Time, from);
            track.Incoming?.Sample(time, to);
            if (amount < 1)
                Mix(track, from, amount, to);
            AnimatedValues.Write(world, targets[track.Target], track.Property, to[..track.Width]);
        }
    }

    private static void Mix(in Track track, ReadOnlySpan<float> from, float amount, Span<float> to)
    {
        if (track.Property == AnimatedProperty.Rotation)
        {
            AnimationChannel.BlendRotations(from, to, amount, to);
            return;
        }

        for (int i = 0; i < track.Width; i++)
            to[i] = float.Lerp(from[i], to[i], amount);
    }

    private ref Track TrackFor(AnimationChannel channel)
    {
        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(_trackOf, (channel.Target, channel.Property), out bool exists);
        if (!exists)
        {
            int width = Math.Max(channel.Width, AnimatedValues.Read(world, targets[channel.Target], channel.Property).Length);
            index = _tracks.Count;
            _tracks.Add(new Track(channel.Target, channel.Property, _numbers.Count, width));
            CollectionsMarshal.SetCount(_numbers, _numbers.Count + (2 * width));
        }

        ref Track track = ref CollectionsMarshal.AsSpan(_tracks)[index];
        if (2 * Math.Max(track.Width, channel.Width) is var needed && needed > _scratch.Length)
            _scratch = new float[needed];
        return ref track;
    }

    private void Capture(in Track track, Span<float> into)
    {
        ReadOnlySpan<float> present = AnimatedValues.Read(world, targets[track.Target], track.Property);
        present[..Math.Min(present.Length, into.Length)].CopyTo(into);
    }

    /// <summary>The value before any clip moved it.</summary>
    private Span<float> Rest(in Track track) => CollectionsMarshal.AsSpan(_numbers).Slice(track.First, track.Width);

    /// <summary>The value when the present clip began.</summary>
    private Span<float> Start(in Track track) => CollectionsMarshal.AsSpan(_numbers).Slice(track.First + track.Width, track.Width);

    /// <summary>A property that some clip has moved.</summary>
    private record struct Track(int Target, AnimatedProperty Property, int First, int Width)
    {
        public AnimationChannel? Outgoing;
        public AnimationChannel? Incoming;

        /// <summary>False once it is back at rest, and the user's to write again.</summary>
        public bool IsMoved;
    }
}
