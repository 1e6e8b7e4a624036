using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Engine.Rendering;

namespace Engine.Assets;

/// <summary>Adds resources to a renderer, from any thread, and remembers how to give them all up.</summary>
internal sealed class ModelResources(Renderer renderer) : IDisposable
{
    private const DynamicallyAccessedMemberTypes Fields =
        DynamicallyAccessedMemberTypes.PublicFields | DynamicallyAccessedMemberTypes.NonPublicFields;

    private readonly ConcurrentStack<Action> _removals = [];

    public MeshHandle Add(Mesh mesh, string name) => Keep(renderer.AddMesh(mesh, name), handle => renderer.RemoveMesh(handle));

    public TextureHandle Add(in TextureData data, string name) =>
        Keep(renderer.AddTexture(data, name), handle => renderer.RemoveTexture(handle));

    public MaterialHandle Add<[DynamicallyAccessedMembers(Fields)] T>(T material, string name) where T : unmanaged, IMaterial =>
        Keep(renderer.AddMaterial(material, name), handle => renderer.RemoveMaterial(handle));

    public void Dispose()
    {
        try
        {
            while (_removals.TryPop(out var remove))
                remove();
        }
        catch (ObjectDisposedException)
        {
            // The renderer went first, and took everything with it.
            _removals.Clear();
        }
    }

    private T Keep<T>(T handle, Action<T> remove)
    {
        _removals.Push(() => remove(handle));
        return handle;
    }
}
