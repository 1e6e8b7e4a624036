using System.Runtime.CompilerServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>The slots of a material's textures, in the order of its fields.</summary>
[InlineArray(Length)]
internal struct TextureSlots : IEquatable<TextureSlots>
{
    public const int Length = 12;

    private int _first;

    public readonly bool Equals(TextureSlots other) => this[..].SequenceEqual(other);

    public override readonly bool Equals(object? obj) => obj is TextureSlots other && Equals(other);

    public override readonly int GetHashCode()
    {
        var hash = 0;
        foreach (var slot in this)
            hash = hash * 31 + slot;
        return hash;
    }
}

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
