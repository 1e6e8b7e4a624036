using System.Runtime.CompilerServices;
using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Engine.Assets;

/// <summary>Loads a file and puts it to use in one call. <see cref="Model"/> and <see cref="Image"/> offer the steps one by one.</summary>
public static class AssetLoading
{
    /// <summary>
    /// Loads a glTF file and spawns its default scene. There is nothing to dispose: its meshes, materials and textures belong to its
    /// root, and are removed when that is destroyed. To spawn it many times, use <see cref="Model"/>.
    /// </summary>
    /// <param name="transform">That of the root. The default is the identity.</param>
    /// <exception cref="AssetException">It is missing, broken or too large, or requires an extension that is not supported.</exception>
    public static ModelInstance LoadModel(
        this World world, Renderer renderer, string path, Transform? transform = null, ModelOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(world);
        world.ThrowIfQuerying();
        var model = Model.Load(renderer, path, options);
        var instance = model.Spawn(world, transform);
        world.Add(instance.Root, new Owned(model));
        return instance;
    }

    /// <summary>Adds a flat texture from an image file, on any thread. The caller removes it.</summary>
    /// <exception cref="AssetException">It is missing, broken, too large, a cube, or in an encoding that is not supported.</exception>
    public static TextureHandle LoadTexture(
        this Renderer renderer, string path, ImageUse use = ImageUse.Color, SamplerDescription sampler = default,
        [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(renderer);
        return renderer.AddTexture(Load(path, isCube: false).ToTextureData(use) with { Sampler = sampler }, path, file, line);
    }

    /// <summary>Adds a cube texture from a DDS or KTX2 file, on any thread. The caller removes it.</summary>
    /// <exception cref="AssetException">It is missing, broken, too large, not a cube, or in an encoding that is not supported.</exception>
    public static CubeTextureHandle LoadCubeTexture(
        this Renderer renderer, string path, ImageUse use = ImageUse.Color, [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(renderer);
        return renderer.AddCubeTexture(Load(path, isCube: true).ToTextureData(use), path, file, line);
    }

    /// <summary>
    /// Makes a sky, for <see cref="Renderer.Sky"/>, from an equirectangular panorama or a cube: it is both background and light.
    /// The caller removes its <see cref="Sky.Panorama"/> or <see cref="Sky.Cube"/>, whichever is set.
    /// </summary>
    /// <exception cref="AssetException">It is missing, broken, too large or in an encoding that is not supported.</exception>
    public static Sky LoadSky(this Renderer renderer, string path, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(renderer);
        var image = Image.Load(path);
        var (sky, data) = (new Sky { Ambient = 1 }, image.ToTextureData());
        return image.IsCube
            ? sky with { Cube = renderer.AddCubeTexture(data, path, file, line) }
            : sky with { Panorama = renderer.AddTexture(data with { Sampler = new() { WrapV = Wrap.Clamp } }, path, file, line) };
    }

    private static Image Load(string path, bool isCube) => Image.Load(path) is var image && image.IsCube == isCube
        ? image
        : throw new AssetException(
            path, new InvalidDataException(isCube ? "It is flat, not a cube. Use LoadTexture." : "It is a cube. Use LoadCubeTexture."));
}
