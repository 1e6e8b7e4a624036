using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

public sealed partial class Renderer
{
    /// <summary>Adds a material, which keeps its textures alive.</summary>
    /// <param name="name">For error messages.</param>
    /// <exception cref="ShaderException">The type's shader is missing or broken, or does not match its fields.</exception>
    public MaterialHandle AddMaterial<[DynamicallyAccessedMembers(MaterialLayout.FieldsOf)] T>(
        in T material, string? name = null, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
        where T : unmanaged, IMaterial =>
        new(Calls.SetMaterial(null, material, name, new CallSite(file, line)));

    /// <summary>
    /// Changes a material, even to another type. Only a change of type or key touches its objects; under Bound, one of textures too.
    /// </summary>
    public void UpdateMaterial<[DynamicallyAccessedMembers(MaterialLayout.FieldsOf)] T>(
        MaterialHandle handle, in T material, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
        where T : unmanaged, IMaterial =>
        Calls.SetMaterial(handle.Id, material, null, new CallSite(file, line));

    /// <summary>A material as it was last given, such as one that a file brought.</summary>
    /// <exception cref="ArgumentException">It is of another type, which the message names.</exception>
    public T GetMaterial<T>(MaterialHandle handle, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
        where T : unmanaged, IMaterial => Calls.GetMaterial<T>(handle.Id, new CallSite(file, line));

    /// <summary>Gives up a material. Objects that use it keep it alive, and so do entities that were created before this call.</summary>
    public void RemoveMaterial(MaterialHandle handle, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        Calls.Remove(ResourceKind.Material, handle.Id, new CallSite(file, line));

    /// <summary>
    /// Adds a pose for skinned or morphed meshes. Entities with a <see cref="SkinBinding"/> or <see cref="MorphWeights"/> need none.
    /// </summary>
    /// <param name="joints">
    /// For each joint, from the mesh as it was built to the posed mesh: the inverse bind matrix times the joint's transform.
    /// </param>
    /// <param name="morphWeights">For each of the mesh's morph targets. Either these or the joints may be left empty.</param>
    /// <param name="name">For error messages.</param>
    public SkeletonHandle AddSkeleton(
        ReadOnlySpan<Matrix4x4> joints, ReadOnlySpan<float> morphWeights = default, string? name = null,
        [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        new(Calls.SetSkeleton(null, joints, morphWeights, name, new CallSite(file, line)));

    /// <summary>Gives a skeleton a new pose, with as many joints and weights as before. The bounds of its objects follow.</summary>
    public void UpdateSkeleton(
        SkeletonHandle handle, ReadOnlySpan<Matrix4x4> joints, ReadOnlySpan<float> morphWeights = default,
        [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        Calls.SetSkeleton(handle.Id, joints, morphWeights, null, new CallSite(file, line));

    /// <summary>Gives up a skeleton. Objects that use it keep it alive, and so do entities that were created before this call.</summary>
    public void RemoveSkeleton(SkeletonHandle handle, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        Calls.Remove(ResourceKind.Skeleton, handle.Id, new CallSite(file, line));

    /// <summary>Adds an object, with no ECS. It is drawn from the next frame on.</summary>
    public ObjectHandle AddObject(in RenderObject description, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        SetObject(default, description, new CallSite(file, line));

    /// <summary>Changes all of an object. It may keep a mesh, material or skeleton that has been removed.</summary>
    public void UpdateObject(
        ObjectHandle handle, in RenderObject description, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        var site = new CallSite(file, line);
        Calls.ThrowIfInvalid(ResourceKind.Object, handle.Id, site);
        SetObject(handle, description, site);
    }

    /// <summary>
    /// Moves objects through the queue. On the thread that draws, the <see cref="Frame"/>'s method of this name spares that copy.
    /// </summary>
    public void MoveObjects(
        ReadOnlySpan<ObjectHandle> objects, ReadOnlySpan<Matrix4x4> transforms,
        [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        Calls.MoveObjects(objects, transforms, new CallSite(file, line));

    /// <summary>Removes an object from the next frame on.</summary>
    public void RemoveObject(ObjectHandle handle, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        Calls.Remove(ResourceKind.Object, handle.Id, new CallSite(file, line));

    private ObjectHandle SetObject(ObjectHandle handle, in RenderObject description, CallSite site) =>
        Calls.SetObject(ref handle, description, site, isExtraction: false) is { } problem
            ? throw new ArgumentException(problem, nameof(description))
            : handle;
}
