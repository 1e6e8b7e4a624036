using Engine.Rendering;
using Engine.Rendering.Gpu;

/// <summary>A custom material. Its fields match those of the shader, which you can edit while the game runs.</summary>
internal record struct Tiles(Vector3 Light, Vector3 Dark) : IMaterial
{
    public static Shader Shader { get; } = Shader.Embedded(typeof(Tiles), "tiles.material.glsl");

    public readonly MaterialKey Key => MaterialKey.None;
}
