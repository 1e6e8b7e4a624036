namespace Engine.Rendering;

/// <summary>What a pixel showed.</summary>
/// <param name="Pixel">The one that was asked for.</param>
/// <param name="Entity">Null if it showed none, or the entity has been destroyed since.</param>
/// <param name="Position">The point of its surface at the pixel's centre, in the world.</param>
public readonly record struct PickResult(Vector2 Pixel, Entity? Entity, Vector3 Position);

/// <summary>Where a ray enters an entity's bounds.</summary>
/// <param name="Entity">The entity.</param>
/// <param name="Distance">Along the ray, in metres; zero if it starts inside.</param>
/// <param name="Position">The point at that distance, in the world.</param>
public readonly record struct RayHit(Entity Entity, float Distance, Vector3 Position);

/// <summary>
/// Finds entities by where they are drawn, as of the last frame. An entity's bounds are what lies in both its mesh's sphere and its box,
/// which turns with it; a mesh that is posed, or was updated in place, has only the sphere. Each query of them goes through all objects.
/// What is hidden is never found. Use it on the thread that draws.
/// </summary>
public sealed class SceneQueries
{
    /// <summary>As a share of the bounds. A box touches its sphere at the corners, where rounding must not decide.</summary>
    private const float Rounding = 1e-4f;

    private readonly Renderer _renderer;
    private readonly ObjectOwners _owners;
    private readonly Queue<Action<PickResult>> _askers = new();
    private readonly Queue<PickedObject> _answers = new();

    internal SceneQueries(Renderer renderer, ObjectOwners owners) => (_renderer, _owners) = (renderer, owners);

    /// <summary>
    /// Asks what the next frame shows at a pixel of its target, exactly: through holes, and with skinning and vertex functions.
    /// Nothing waits for the GPU, so the answer comes once two more frames have been drawn.
    /// </summary>
    /// <param name="answer">Called once, between frames and on the thread that draws. It may change the world.</param>
    /// <param name="layers">What is on none of these is looked through. Null is all.</param>
    /// <exception cref="Gpu.LimitExceededException">The frame already has 16 requests.</exception>
    public void Pick(Vector2 pixel, Action<PickResult> answer, Layers? layers = null)
    {
        ArgumentNullException.ThrowIfNull(answer);
        ObjectDisposedException.ThrowIf(_renderer.IsDisposed, _renderer);
        _renderer.Picker.Ask(pixel, layers ?? Layers.All, _answers);
        _askers.Enqueue(answer);
    }

    /// <summary>The entity whose bounds a ray enters first, if any.</summary>
    /// <param name="layers">Only entities on one of these count. Null is all.</param>
    public RayHit? RaycastBounds(in Ray ray, Layers? layers = null)
    {
        RayHit? nearest = null;
        for (var slot = 0; NextBounds(ref slot, layers, out var bounds); slot++)
        {
            if (ray.DistanceTo(bounds) is not { } distance || distance >= nearest?.Distance)
                continue;

            if (BoxIn(slot, out _, out var toMesh) is { } box)
            {
                var (entry, exit) = box.Cross(Vector3.Transform(ray.Origin, toMesh), Vector3.TransformNormal(ray.Direction, toMesh));
                distance = MathF.Max(distance, entry);
                if (entry > exit || distance > exit + (Rounding * bounds.Radius))
                    continue;
            }

            if (!(distance >= nearest?.Distance) && EntityIn(slot) is { } entity)
                nearest = new RayHit(entity, distance, ray.At(distance));
        }
        return nearest;
    }

    /// <summary>Empties a list, and fills it with the entities whose bounds touch a sphere, in no order.</summary>
    /// <inheritdoc cref="RaycastBounds" path="/param"/>
    public void OverlapBounds(in BoundingSphere sphere, List<Entity> found, Layers? layers = null)
    {
        ArgumentNullException.ThrowIfNull(found);
        found.Clear();
        for (var slot = 0; NextBounds(ref slot, layers, out var bounds); slot++)
        {
            if (!(Vector3.Distance(bounds.Center, sphere.Center) <= bounds.Radius + sphere.Radius) || EntityIn(slot) is not { } entity)
                continue;

            var nearest = BoxIn(slot, out var toWorld, out var toMesh) is { } box
                ? Vector3.Transform(Vector3.Clamp(Vector3.Transform(sphere.Center, toMesh), box.Min, box.Max), toWorld)
                : sphere.Center;
            if (Vector3.Distance(nearest, sphere.Center) <= sphere.Radius + (Rounding * bounds.Radius))
                found.Add(entity);
        }
    }

    /// <summary>The sphere around an entity's own mesh, in the world; null if it was not in the last frame, or was hidden.</summary>
    public BoundingSphere? GetBounds(Entity entity)
    {
        var storage = _renderer.Resources.Storage;
        var handle = _owners.ObjectOf(entity).Id;
        return handle.IsDefault || storage.HandleOf(handle.Index) != handle ? null : BoundsIn(storage.SlotOf(handle.Index), Layers.All);
    }

    internal void AnswerPicks()
    {
        while (_answers.TryDequeue(out var picked))
            _askers.Dequeue()(new PickResult(picked.Pixel, _owners.Find(picked.Object), picked.Position));
    }

    private MeshBox? BoxIn(int slot, out Matrix4x4 toWorld, out Matrix4x4 toMesh)
    {
        var resources = _renderer.Resources;
        toWorld = resources.Storage.Inputs[slot].Transform.ToMatrix();
        return Matrix4x4.Invert(toWorld, out toMesh) ? resources.Objects.BoxOf(resources.Storage.OwnerOf(slot)) : null;
    }

    private bool NextBounds(ref int slot, Layers? layers, out BoundingSphere bounds)
    {
        for (var end = _renderer.Resources.Storage.SlotCount; slot < end; slot++)
        {
            if (BoundsIn(slot, layers ?? Layers.All) is not { } found)
                continue;
            bounds = found;
            return true;
        }
        bounds = default;
        return false;
    }

    private BoundingSphere? BoundsIn(int slot, Layers layers)
    {
        var resources = _renderer.Resources;
        ref readonly var input = ref resources.Storage.Inputs[slot];
        return (input.Layers & layers.Mask) == 0 ? null : input.Transform.Apply(resources.MeshTable.Meshes[input.Mesh].Bounds);
    }

    private Entity? EntityIn(int slot)
    {
        var storage = _renderer.Resources.Storage;
        return _owners.Find(new ObjectHandle(storage.HandleOf(storage.OwnerOf(slot))));
    }
}
