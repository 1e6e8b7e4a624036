using System.Runtime.InteropServices;

namespace Engine.Rendering;

/// <summary>A material's texture and how it lies on a mesh. A bare handle converts to one; the default is no texture.</summary>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct MappedTexture
{
    /// <summary>The texture on the first set of coordinates, as they are.</summary>
    public MappedTexture(TextureHandle texture) => (Texture, Transform) = (texture, Matrix3x2.Identity);

    /// <summary>The image and its sampler.</summary>
    public TextureHandle Texture { get; }

    /// <summary>From the mesh's texture coordinates to the image's.</summary>
    public Matrix3x2 Transform { get; init; }

    /// <summary>0 for <see cref="Mesh.TexCoords"/>, 1 for <see cref="Mesh.SecondTexCoords"/>.</summary>
    public int TexCoordSet
    {
        get;
        init => field = value is 0 or 1 ? value : throw new ArgumentOutOfRangeException(nameof(value), "A mesh has sets 0 and 1.");
    }

    internal bool Exists => Texture != default;

    internal bool IsRemapped => Exists && (TexCoordSet != 0 || !Transform.IsIdentity);

    /// <inheritdoc cref="MappedTexture(TextureHandle)"/>
    public static implicit operator MappedTexture(TextureHandle texture) => new(texture);
}
