using Engine.Assets;
using Engine.Hosting;
using Engine.Rendering.Gpu;

namespace Demos.Viewing;

/// <summary>Opens what is dropped on the window. A model loads in the background, and the old one stays until that has worked.</summary>
internal sealed class DroppedFiles(Game game, Viewer viewer, ModelOptions options) : IProgress<float>, IDisposable
{
    private CancellationTokenSource? _cancellation;
    private Task<Model>? _loading;
    private volatile float _progress;

    /// <summary>Null while nothing is loading.</summary>
    public float? Progress => _loading is null ? null : _progress;

    /// <summary>Why the last file was not opened.</summary>
    public string? Error { get; private set; }

    public void Update(GameTime time)
    {
        try
        {
            if (game.Input.DroppedFiles.Count > 0)
                Open(game.Input.DroppedFiles);
            if (_loading is { IsCompleted: true } done)
            {
                _loading = null;
                viewer.Show(done.GetAwaiter().GetResult());
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException
            or LimitExceededException or OutOfDeviceMemoryException)
        {
            Error = error.Message;
            (game.Options.Output ?? Console.Error).WriteLine($"error: {Error}");
        }
    }

    public void Report(float value) => _progress = value;

    public void Dispose() => Abandon();

    private static bool IsModel(string path) => Path.GetExtension(path).ToUpperInvariant() is ".GLTF" or ".GLB";

    private void Open(IReadOnlyList<string> dropped)
    {
        // People drop a model's whole folder, or the model together with its buffers and images.
        Error = null;
        var model = dropped.SelectMany(path => Directory.Exists(path) ? Directory.GetFiles(path).Order().ToArray() : [path])
            .FirstOrDefault(IsModel);
        if (model is null && Path.GetExtension(dropped[0]).ToUpperInvariant() is ".HDR" or ".DDS" or ".KTX2" or ".PNG" or ".JPG" or ".JPEG")
        {
            viewer.ShowSky(game.Renderer.LoadSky(dropped[0]));
            return;
        }
        Abandon();
        (_cancellation, _progress) = (new CancellationTokenSource(), 0);
        _loading = Model.LoadAsync(game.Renderer, model ?? dropped[0], options, this, _cancellation.Token);
    }

    private void Abandon()
    {
        _cancellation?.Cancel();
        ((Task?)_loading)?.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        if (_loading is { IsCompletedSuccessfully: true })
            _loading.Result.Dispose();
        _cancellation?.Dispose();
        (_cancellation, _loading) = (null, null);
    }
}
