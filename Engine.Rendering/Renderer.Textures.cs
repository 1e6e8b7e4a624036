using System.Runtime.CompilerServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

public sealed partial class Renderer
{
    /// <summary>Adds a 2D texture.</summary>
    /// <param name="name">For error messages.</param>
    /// <exception cref="LimitExceededException">It is too large for the device, or every slot is taken.</exception>
    public TextureHandle AddTexture(
        in TextureData data, string? name = null, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        new(SetTexture(ResourceKind.Texture, null, data, name, new CallSite(file, line)));

    /// <summary>Adds a cube texture, from six square faces in the order +X, -X, +Y, -Y, +Z, -Z.</summary>
    /// <param name="name">For error messages.</param>
    public CubeTextureHandle AddCubeTexture(
        in TextureData data, string? name = null, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        new(SetTexture(ResourceKind.CubeTexture, null, data, name, new CallSite(file, line)));

    /// <summary>Adds a texture for a camera to draw to and a material to show. It holds linear light, and is black at first.</summary>
    /// <param name="name">For error messages.</param>
    public TextureHandle AddRenderTexture(
        int width, int height, string? name = null, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        Uploader.ThrowIfDisposed();
        var contents = TextureContents.CreateRenderTarget(Uploader, name ?? "render texture", width, height);
        return new(Calls.SetTexture(ResourceKind.Texture, null, contents, name, new CallSite(file, line)));
    }

    /// <summary>Gives a texture new contents, of any size and format, which all its users show from the next frame on.</summary>
    public void UpdateTexture(
        TextureHandle handle, in TextureData data, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        SetTexture(ResourceKind.Texture, handle.Id, data, null, new CallSite(file, line));

    /// <summary>Overwrites a rectangle of a texture. Mips that the renderer made are made again.</summary>
    /// <param name="bytes">Tightly packed rows, in the texture's format.</param>
    /// <param name="mip">One of the levels that were given as data.</param>
    public void UpdateTexture(
        TextureHandle handle, PixelRect area, ReadOnlySpan<byte> bytes, int mip = 0,
        [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        Calls.GetTexture(ResourceKind.Texture, handle.Id, new CallSite(file, line)).Update(Uploader, new TextureRegion(area, mip), bytes);

    /// <summary>Gives a cube texture new contents.</summary>
    public void UpdateCubeTexture(
        CubeTextureHandle handle, in TextureData data, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        SetTexture(ResourceKind.CubeTexture, handle.Id, data, null, new CallSite(file, line));

    /// <summary>Overwrites a rectangle of one face, from 0 to 5. Mips that the renderer made are made again.</summary>
    public void UpdateCubeTexture(
        CubeTextureHandle handle, int face, PixelRect area, ReadOnlySpan<byte> bytes, int mip = 0,
        [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        Calls.GetTexture(ResourceKind.CubeTexture, handle.Id, new CallSite(file, line)).Update(Uploader, new(area, mip, face), bytes);

    /// <summary>Gives up a texture. Materials that use it keep it alive.</summary>
    public void RemoveTexture(TextureHandle handle, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        Calls.Remove(ResourceKind.Texture, handle.Id, new CallSite(file, line));

    /// <summary>Gives up a cube texture. Materials that use it keep it alive.</summary>
    public void RemoveCubeTexture(CubeTextureHandle handle, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        Calls.Remove(ResourceKind.CubeTexture, handle.Id, new CallSite(file, line));

    /// <summary>A texture with its sampler, for a routine to bind in this frame. Its pass need not declare it.</summary>
    public Binding GetBinding(TextureHandle handle, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        Calls.GetTexture(ResourceKind.Texture, handle.Id, new CallSite(file, line)).Binding;

    /// <inheritdoc cref="GetBinding(TextureHandle, string, int)"/>
    public Binding GetBinding(CubeTextureHandle handle, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        Calls.GetTexture(ResourceKind.CubeTexture, handle.Id, new CallSite(file, line)).Binding;

    private Handle SetTexture(ResourceKind kind, Handle? existing, in TextureData data, string? name, CallSite site)
    {
        Uploader.ThrowIfDisposed();
        var label = existing is { } old ? Calls.GetTexture(kind, old, site).Texture.Name : name ?? site.ToString();
        var contents =
            TextureContents.Upload(Uploader, label, data, kind == ResourceKind.CubeTexture ? TextureShape.Cube : TextureShape.Flat);
        return Calls.SetTexture(kind, existing, contents, name, site);
    }
}
