namespace Engine;

/// <summary>
/// Advances every <see cref="AnimationPlayer"/> and poses its targets. The render systems run one, so only a world that is not drawn
/// needs its own. Run it before the <see cref="TransformSystem"/>.
/// </summary>
public sealed class AnimationSystem : IDisposable
{
    private static readonly QueryDescription Players = new QueryDescription().WithAll<AnimationPlayer>();

    private readonly World _world;
    private readonly ChangeTracker _tracker;
    private readonly Dictionary<Entity, Playback> _playbacks = [];

    /// <summary>Follows a world's players, including those that it already has.</summary>
    public AnimationSystem(World world)
    {
        ArgumentNullException.ThrowIfNull(world);
        _world = world;
        _tracker = world.Track(Players);
    }

    internal int PlaybackCount => _playbacks.Count;

    /// <summary>Lets time pass. A player whose pose stays the same writes nothing.</summary>
    /// <param name="seconds">Since the last update. It may be zero or negative.</param>
    public void Update(double seconds)
    {
        if (!double.IsFinite(seconds))
            throw new ArgumentOutOfRangeException(nameof(seconds), seconds, "Give a finite time.");

        foreach (Entity entity in _tracker.Removed)
            _playbacks.Remove(entity);
        _tracker.Clear();

        foreach (Chunk chunk in _world.Chunks(Players))
        {
            Span<AnimationPlayer> players = chunk.Write<AnimationPlayer>();
            for (int row = 0; row < players.Length; row++)
            {
                if (players[row].TargetArray is { } targets)
                    PlaybackOf(chunk.Entities[row], targets).Update(ref players[row], seconds);
            }
        }
    }

    /// <summary>Stops following the world. Its entities keep the poses that they have.</summary>
    public void Dispose()
    {
        _tracker.Dispose();
        _playbacks.Clear();
    }

    // Another array means that the component has been replaced by a new player.
    private Playback PlaybackOf(Entity entity, Entity[] targets) =>
        _playbacks.TryGetValue(entity, out Playback? known) && known.Targets == targets
            ? known
            : _playbacks[entity] = new Playback(_world, targets);
}
