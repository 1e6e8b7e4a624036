using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>The materials of one type, tightly packed in one buffer, and the shaders that read them.</summary>
internal sealed class MaterialArchetype : IDisposable
{
    /// <summary>From any thread. It loads the shaders, so that a fault in them shows at the first call that brings the type in.</summary>
    public MaterialArchetype(MaterialLayout layout, Uploader uploader)
    {
        Layout = layout;
        Data = new TrackedBuffer<uint>(uploader, layout.Type.Name, layout.Words);
        Forward = (Load("forward", "vert"), Load("forward", "frag"));
        Depth = (Load("depth", "vert"), Load("depth", "frag"));

        // A wrong texture slot matters only under Bound; it must not wait for a player's machine to be found.
        Load("forward", "frag", RenderProfile.Bound);
        Load("forward", "vert", RenderProfile.Bound);

        Shader Load(string pass, string stage, RenderProfile? profile = null)
        {
            var shader = layout.Shader.MaterialVariant(pass, stage, profile ?? uploader.Device.Profile, layout.Check);
            uploader.Device.Pipelines.Load(shader);
            return shader;
        }
    }

    public MaterialLayout Layout { get; }

    public TrackedBuffer<uint> Data { get; }

    /// <summary>By their index in <see cref="Data"/>.</summary>
    public List<MaterialEntry> Members { get; } = [];

    public (Shader Vertex, Shader Fragment) Forward { get; }

    public (Shader Vertex, Shader Fragment) Depth { get; }

    public void Dispose() => Data.Dispose();
}
