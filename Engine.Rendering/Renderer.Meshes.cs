using System.Runtime.CompilerServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

public sealed partial class Renderer
{
    /// <summary>Adds a pinned mesh: it is uploaded now, no copy is kept, and it is never evicted.</summary>
    /// <param name="name">For error messages.</param>
    /// <exception cref="OutOfDeviceMemoryException">The megabuffer had to grow and could not.</exception>
    /// <exception cref="LimitExceededException">The megabuffer would pass the device's largest storage buffer.</exception>
    public MeshHandle AddMesh(Mesh mesh, string? name = null, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        var site = new CallSite(file, line);
        return new(Calls.AddMesh(MeshContents.Pin(mesh, Resources.Megabuffer, Uploader, ResourceCalls.NameMesh(name, site)), name, site));
    }

    /// <summary>
    /// Adds a mesh on demand, and keeps a reference to it. Only its coarsest level is uploaded now; the others follow two frames after
    /// culling first wants them, and can be evicted. A mesh with no levels is given some, or is pinned if it cannot be simplified.
    /// </summary>
    /// <param name="name">For error messages.</param>
    public MeshHandle AddMeshOnDemand(
        Mesh mesh, string? name = null, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        var full = mesh.CoarserLevels.IsEmpty && mesh.JointCount == 0 ? mesh.WithGeneratedLevels() : mesh;
        if (full.CoarserLevels.IsEmpty && mesh.JointCount == 0)
            return AddMesh(full, name, file, line);
        return AddMeshOnDemand(MeshGeometry.LevelsOf(full)[^1], full, () => new(full), name, new CallSite(file, line));
    }

    /// <summary>Adds a mesh on demand whose detail comes from a source, such as a file, each time that it is needed.</summary>
    /// <param name="coarsest">
    /// What is drawn until then, and how far it is from the full mesh. Its bounds, grown by that, must hold the full mesh.
    /// </param>
    /// <param name="source">Called on the thread that draws; frames go on while its task is pending. A failure is logged once.</param>
    /// <param name="name">For error messages.</param>
    public MeshHandle AddMeshOnDemand(
        MeshLevel coarsest, Func<ValueTask<Mesh>> source, string? name = null,
        [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(coarsest.Mesh, nameof(coarsest));
        ArgumentNullException.ThrowIfNull(source);
        return AddMeshOnDemand(coarsest, null, source, name, new CallSite(file, line));
    }

    /// <summary>Gives a mesh new contents, pinned, which all its objects show from the next frame on.</summary>
    public void UpdateMesh(MeshHandle handle, Mesh mesh, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        Calls.ReplaceMesh(handle.Id, mesh, new CallSite(file, line));
    }

    /// <summary>Overwrites a run of elements in one part of a pinned mesh, in place. Its bounds grow to hold new positions.</summary>
    /// <param name="first">The first vertex, or index, to overwrite.</param>
    /// <param name="level">The level of detail; 0 is the full mesh.</param>
    public void UpdateMesh<T>(
        MeshHandle handle, MeshPart part, int first, ReadOnlySpan<T> values, int level = 0,
        [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
        where T : unmanaged =>
        Calls.UpdateMesh(handle.Id, part, first, values, level, new CallSite(file, line));

    /// <summary>A mesh's counts and bounds. It never waits for an upload.</summary>
    public MeshInfo GetMeshInfo(MeshHandle handle, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        var (contents, bounds) = Calls.GetMesh(handle.Id, new CallSite(file, line));
        return contents.Info with { Bounds = bounds };
    }

    /// <summary>Gives up a mesh. Objects that use it keep it alive, and so do entities that were created before this call.</summary>
    public void RemoveMesh(MeshHandle handle, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        Calls.Remove(ResourceKind.Mesh, handle.Id, new CallSite(file, line));

    private MeshHandle AddMeshOnDemand(MeshLevel coarsest, Mesh? full, Func<ValueTask<Mesh>> source, string? name, CallSite site)
    {
        var contents = MeshContents.OnDemand(coarsest, full, source, Resources.Megabuffer, Uploader, ResourceCalls.NameMesh(name, site));
        return new(Calls.AddMesh(contents, name, site));
    }
}
