using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Engine.Rendering;

namespace Engine.Assets;

/// <summary>Adds resources to a renderer, from any thread, and remembers how to give them all up.</summary>
internal sealed class ModelResources(Renderer renderer) : IDisposable
{
    private const DynamicallyAccessedMemberTypes Fields =
        DynamicallyAccessedMemberTypes.PublicFields | DynamicallyAccessedMemberTypes.NonPublicFields;

    // Errors name this in place of a line, which would be one of ours.
    private const string Site = "the end of its model (Model.Dispose, or the destruction of a root from LoadModel)";

    private readonly ConcurrentStack<Action> _removals = [];

    public MeshHandle Add(Mesh mesh, string name) => Keep(renderer.AddMesh(mesh, name), handle => renderer.RemoveMesh(handle, Site, 0));

    public TextureHandle Add(in TextureData data, string name) =>
        Keep(renderer.AddTexture(data, name), handle => renderer.RemoveTexture(handle, Site, 0));

    public MaterialHandle Add<[DynamicallyAccessedMembers(Fields)] T>(T material, string name) where T : unmanaged, IMaterial =>
        Keep(renderer.AddMaterial(material, name), handle => renderer.RemoveMaterial(handle, Site, 0));

    public void Dispose()
    {
        while (_removals.TryPop(out var remove))
        {
            try
            {
                remove();
            }
            catch (Exception error) when (error is ArgumentException or ObjectDisposedException)
            {
                // The user has removed it already, or the renderer went first and took everything with it.
            }
        }
    }

    private T Keep<T>(T handle, Action<T> remove)
    {
        _removals.Push(() => remove(handle));
        return handle;
    }
}
