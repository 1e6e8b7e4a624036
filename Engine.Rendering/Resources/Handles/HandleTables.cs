using System.Runtime.CompilerServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>The handles of one renderer. Guarded by the instruction queue's lock.</summary>
internal sealed class HandleTables
{
    private const int MaxHandles = (int)Handle.IndexMask;

    private static int s_lastOwner;

    public HandleTables(GraphicsDevice device)
    {
        // Never zero, which marks a default handle.
        var owner = (int)((uint)Interlocked.Increment(ref s_lastOwner) % ((1 << Handle.OwnerBits) - 1)) + 1;
        var textureLimits = TextureArrays.Limits(device);

        // A sixteenth of the slots is left for the archetypes' last, partly filled pages.
        var objectLimit = (int)Math.Min(MaxHandles, device.Limits.MaxStorageBufferBytes / Unsafe.SizeOf<CullingInput>()) / 16 * 15;
        Meshes = new("Mesh", owner, MaxHandles);
        Textures = new("Texture", owner, textureLimits.Flat, firstIndex: 1);
        CubeTextures = new("Cube texture", owner, textureLimits.Cube, firstIndex: 1);
        Materials = new("Material", owner, MaxHandles);
        Skeletons = new("Skeleton", owner, MaxHandles);
        Objects = new("Object", owner, objectLimit);
    }

    public HandleTable<(MeshContents Contents, BoundingSphere Bounds)> Meshes { get; }

    public HandleTable<TextureContents> Textures { get; }

    public HandleTable<TextureContents> CubeTextures { get; }

    public HandleTable<(MaterialArchetype Archetype, TextureSlots Textures)> Materials { get; }

    public HandleTable<PoseShape> Skeletons { get; }

    public HandleTable<(MeshHandle Mesh, MaterialHandle Material, SkeletonHandle Skeleton)> Objects { get; }

    public HandleTable this[ResourceKind kind] => kind switch
    {
        ResourceKind.Mesh => Meshes,
        ResourceKind.Texture => Textures,
        ResourceKind.CubeTexture => CubeTextures,
        ResourceKind.Material => Materials,
        ResourceKind.Skeleton => Skeletons,
        _ => Objects,
    };

    /// <summary>What is wrong with an object, or null. What it already holds is fine, even if that has been removed since.</summary>
    /// <param name="existing">The object that is to become so; default for a new one.</param>
    public string? Problem(Handle existing, in RenderObject description, CallSite? user, bool allowRemoving)
    {
        if (!existing.IsDefault && Objects.Problem(existing, user) is { } stale)
            return stale;
        var held = existing.IsDefault ? default : Objects[existing];
        var (mesh, material, skeleton) = (description.Mesh.Id, description.Material.Id, description.Skeleton.Id);
        var problem = (mesh == held.Mesh.Id && !mesh.IsDefault ? null : Meshes.Problem(mesh, user, allowRemoving))
            ?? (material == held.Material.Id && !material.IsDefault ? null : Materials.Problem(material, user, allowRemoving))
            ?? (skeleton == held.Skeleton.Id || skeleton.IsDefault ? null : Skeletons.Problem(skeleton, user, allowRemoving));
        if (problem is not null || skeleton.IsDefault || Meshes[mesh].Contents.Deformation?.Needs is not { } needs)
            return problem;

        // A skeleton with no joints at all leaves the mesh unskinned, and likewise for weights.
        var has = Skeletons[skeleton];
        return (has.Joints > 0 && has.Joints < needs.Joints) || (has.Weights > 0 && has.Weights < needs.Weights)
            ? $"{Meshes.Describe(mesh.Index)}, needs {needs}, but {Skeletons.Describe(skeleton.Index)}, has {has}."
            : null;
    }
}
