namespace Engine.Tests.Equalities;

/// <summary>A component as plain values, which names other nodes and resources by their numbers.</summary>
internal interface IComponent
{
    void Put(ScenePlayer player, Entity entity);

    void Take(World world, Entity entity);
}

internal abstract record ComponentSpec<T> : IComponent where T : struct
{
    public void Put(ScenePlayer player, Entity entity)
    {
        if (player.Stage.World.Has<T>(entity))
            player.Stage.World.Set(entity, Make(player));
        else
            player.Stage.World.Add(entity, Make(player));
    }

    public void Take(World world, Entity entity) => world.Remove<T>(entity);

    protected abstract T Make(ScenePlayer player);
}

internal sealed record Component<T>(T Value) : ComponentSpec<T> where T : struct
{
    protected override T Make(ScenePlayer player) => Value;
}

/// <param name="Place">Where the mesh lies from its joints. Each has its own, or two on one rig would tie in depth everywhere.</param>
internal sealed record SkinSpec(Rig Rig, Transform Place) : ComponentSpec<SkinBinding>
{
    protected override SkinBinding Make(ScenePlayer player) =>
        new([player.EntityOf(Rig.Hip), player.EntityOf(Rig.Knee)], [Place.ToMatrix(), Place.ToMatrix()]);
}

internal sealed record MorphSourceSpec(int Node) : ComponentSpec<MorphSource>
{
    protected override MorphSource Make(ScenePlayer player) => new(player.EntityOf(Node));
}
