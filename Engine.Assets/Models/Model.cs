using Engine.Rendering;
using Microsoft.Extensions.Logging;

namespace Engine.Assets;

/// <summary>
/// A glTF 2.0 file whose meshes, materials and textures are in a renderer. Load it once, on any thread, and spawn it any number of
/// times: the copies share those resources. A load that fails or is cancelled leaves nothing behind.
/// </summary>
public sealed partial class Model : IDisposable
{
    private readonly ModelResources _resources;
    private readonly ModelTemplate _template;
    private volatile bool _isDisposed;

    internal Model(string name, ModelResources resources, ModelTemplate template, int defaultScene, AnimationClip[] animations,
        IReadOnlyList<string> warnings) =>
        (Name, _resources, _template, DefaultScene, Animations, Warnings) = (name, resources, template, defaultScene, animations, warnings);

    /// <summary>The path as it was given, or the name that came with the stream.</summary>
    public string Name { get; }

    /// <summary>The name of each scene, which may be empty. A file with no scenes gets one that holds all its nodes.</summary>
    public IReadOnlyList<string> Scenes => _template.SceneNames;

    /// <summary>The index of the scene that is spawned unless another is asked for.</summary>
    public int DefaultScene { get; }

    /// <summary>The file's animations, for the <see cref="AnimationPlayer"/> on the root of any copy.</summary>
    public IReadOnlyList<AnimationClip> Animations { get; }

    /// <summary>What was ignored or left out, such as a missing texture: a line each. They have also gone to the device's logger.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Loads a .gltf or .glb file. The caller disposes the model.</summary>
    /// <exception cref="AssetException">It is missing, broken or too large, or requires an extension that is not supported.</exception>
    public static Model Load(Renderer renderer, string path, ModelOptions? options = null) =>
        FromPath(renderer, path, options, null, default)();

    /// <summary>
    /// Loads the rest of a stream, and leaves it open. Separate buffers and images need <see cref="ModelOptions.Folder"/>.
    /// </summary>
    /// <param name="name">For messages.</param>
    /// <exception cref="AssetException">It is broken or too large, or requires an extension that is not supported.</exception>
    public static Model Load(Renderer renderer, Stream stream, string name, ModelOptions? options = null) =>
        FromStream(renderer, stream, name, options, null, default)();

    /// <summary>Loads a file on the thread pool while frames go on. The renderer must outlive the task.</summary>
    /// <param name="progress">Told the share that is done, rising to 1, from the threads that do the work.</param>
    /// <param name="cancellation">Takes effect between one mesh or image and the next.</param>
    public static Task<Model> LoadAsync(
        Renderer renderer, string path, ModelOptions? options = null, IProgress<float>? progress = null,
        CancellationToken cancellation = default) =>
        Task.Run(FromPath(renderer, path, options, progress, cancellation), cancellation);

    /// <summary>Loads a stream on the thread pool while frames go on. The renderer and the stream must outlive the task.</summary>
    /// <param name="name">For messages.</param>
    /// <param name="progress">Told the share that is done, rising to 1, from the threads that do the work.</param>
    /// <param name="cancellation">Takes effect between one mesh or image and the next.</param>
    public static Task<Model> LoadAsync(
        Renderer renderer, Stream stream, string name, ModelOptions? options = null, IProgress<float>? progress = null,
        CancellationToken cancellation = default) =>
        Task.Run(FromStream(renderer, stream, name, options, progress, cancellation), cancellation);

    /// <summary>Creates an entity for each node of a scene, all under a new root. This is a structural change of the world.</summary>
    /// <param name="transform">That of the root. The default is the identity.</param>
    /// <param name="scene">An index into <see cref="Scenes"/>.</param>
    public ModelInstance Spawn(World world, Transform? transform = null, int? scene = null)
    {
        ArgumentNullException.ThrowIfNull(world);
        if (_isDisposed)
            throw new ObjectDisposedException(Name, "The model has been disposed. Keep it until its last Spawn, or load it again.");
        if (scene < 0 || scene >= Scenes.Count)
            throw new ArgumentOutOfRangeException(nameof(scene), $"{Name} has no scene {scene}: its scenes are 0 to {Scenes.Count - 1}.");
        return _template.Spawn(world, transform ?? Transform.Identity, scene ?? DefaultScene, Animations);
    }

    /// <summary>
    /// Removes the model's handles. Copies that exist are still drawn, and the memory is freed when the last is destroyed.
    /// </summary>
    public void Dispose()
    {
        _isDisposed = true;
        _resources.Dispose();
    }

    // These check the arguments at the call, and return the work, which may then run elsewhere.
    private static Func<Model> FromPath(
        Renderer renderer, string path, ModelOptions? options, IProgress<float>? progress, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(renderer);
        ArgumentException.ThrowIfNullOrEmpty(path);
        var fullPath = Path.GetFullPath(path);
        var placed = (options ?? new()) with { Folder = options?.Folder ?? Path.GetDirectoryName(fullPath) };
        return () => Read(renderer, () => FileBytes.Read(fullPath, cancellation), path, placed, progress, cancellation);
    }

    private static Func<Model> FromStream(
        Renderer renderer, Stream stream, string name, ModelOptions? options, IProgress<float>? progress, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(renderer);
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return () => Read(renderer, () => FileBytes.Read(stream, cancellation), name, options ?? new(), progress, cancellation);
    }

    private static Model Read(
        Renderer renderer, Func<byte[]> readFile, string name, ModelOptions options, IProgress<float>? progress,
        CancellationToken cancellation)
    {
        Model model;
        try
        {
            var folder = new AssetFolder(options.Folder is "" ? "." : options.Folder, options.AllowsOutsideFiles, cancellation);
            var document = new GltfDocument(readFile(), folder, new Warnings(name));
            model = new GltfLoader(document, name, options, progress, cancellation).Load(renderer);
        }
        catch (Exception error) when (AssetException.IsFaultOfFile(error))
        {
            throw new AssetException(name, error);
        }
        foreach (var warning in model.Warnings)
            Warn(renderer.Device.Logger, warning);
        return model;
    }

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    private static partial void Warn(ILogger logger, string warning);
}
