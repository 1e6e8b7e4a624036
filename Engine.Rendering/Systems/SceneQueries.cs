using System.Runtime.InteropServices;

namespace Engine.Rendering;

/// <summary>What a pixel showed.</summary>
/// <param name="Pixel">The one that was asked for.</param>
/// <param name="Entity">Null if it showed none, or the entity has been destroyed since.</param>
/// <param name="Position">The point of its surface at the pixel's centre, in the world.</param>
public readonly record struct PickResult(Vector2 Pixel, Entity? Entity, Vector3 Position);

/// <summary>Where a ray enters an entity's bounding sphere.</summary>
/// <param name="Entity">The entity.</param>
/// <param name="Distance">Along the ray, in metres; zero if it starts inside.</param>
public readonly record struct RayHit(Entity Entity, float Distance);

/// <summary>
/// Finds entities by where they are drawn. Bounds are spheres, as of the last frame, and follow skinning; each query of them goes
/// through all objects. What is hidden is never found. Use it on the thread that draws.
/// </summary>
public sealed class SceneQueries
{
    private readonly Renderer _renderer;
    private readonly ObjectOwners _owners;
    private readonly List<PickResult> _picks = [];

    internal SceneQueries(Renderer renderer, ObjectOwners owners) => (_renderer, _owners) = (renderer, owners);

    /// <summary>The answers to <see cref="Pick"/> that arrived with the last frame, in order. Each request gets exactly one.</summary>
    public ReadOnlySpan<PickResult> Picks
    {
        get
        {
            _picks.Clear();
            foreach (var (pixel, picked, position) in _renderer.Picker.Results)
                _picks.Add(new PickResult(pixel, _owners.Find(picked), position));
            return CollectionsMarshal.AsSpan(_picks);
        }
    }

    /// <summary>
    /// Asks what the next frame shows at a pixel of its target, exactly: through holes, and with skinning and vertex functions.
    /// Nothing waits for the GPU, so the answer is in <see cref="Picks"/> once two more frames have been drawn.
    /// </summary>
    /// <param name="layers">What is on none of these is looked through. Null is all.</param>
    /// <exception cref="Gpu.LimitExceededException">The frame already has 16 requests.</exception>
    public void Pick(Vector2 pixel, Layers? layers = null)
    {
        ObjectDisposedException.ThrowIf(_renderer.IsDisposed, _renderer);
        _renderer.Picker.Ask(pixel, layers ?? Layers.All);
    }

    /// <summary>The entity whose bounds a ray enters first, if any.</summary>
    /// <param name="layers">Only entities on one of these count. Null is all.</param>
    public RayHit? Raycast(in Ray ray, Layers? layers = null)
    {
        RayHit? nearest = null;
        for (var slot = 0; NextBounds(ref slot, layers, out var bounds); slot++)
        {
            if (ray.DistanceTo(bounds) is { } distance && !(distance >= nearest?.Distance) && EntityIn(slot) is { } entity)
                nearest = new RayHit(entity, distance);
        }
        return nearest;
    }

    /// <summary>Empties a list, and fills it with the entities whose bounds touch a sphere, in no order.</summary>
    /// <inheritdoc cref="Raycast" path="/param"/>
    public void Overlap(in BoundingSphere sphere, List<Entity> found, Layers? layers = null)
    {
        ArgumentNullException.ThrowIfNull(found);
        found.Clear();
        for (var slot = 0; NextBounds(ref slot, layers, out var bounds); slot++)
        {
            if (Vector3.Distance(bounds.Center, sphere.Center) <= bounds.Radius + sphere.Radius && EntityIn(slot) is { } entity)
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
