namespace Engine.Rendering.Gpu;

/// <summary>
/// Shaders and fixed state, from <see cref="GraphicsDevice.GetPipeline(in PipelineDescription)"/>. The device owns it.
/// It stays the same object when its shaders are reloaded, and is built for each pass's formats on first use.
/// </summary>
public sealed class Pipeline
{
    private readonly Slot<PipelineProgram> _slot;
    private readonly Lock _lock = new();
    private volatile PipelineProgram _program;
    private PipelineProgram? _beforeReload;

    internal Pipeline(GraphicsDevice device, ShaderLibrary shaders, PipelineDescription description, bool isCompute)
    {
        _slot = new Slot<PipelineProgram>(self =>
        {
            CompiledShader[] stages = description.Fragment is null
                ? [shaders.Get(description.Vertex, self)]
                : [shaders.Get(description.Vertex, self), shaders.Get(description.Fragment, self)];
            return self.Last is { } last ? last.Rebuilt(stages) : new PipelineProgram(device, description, stages, isCompute);
        });
        _program = _slot.Get();
    }

    internal PipelineProgram Program => _program;

    /// <summary>Does the slow part on the calling thread, and only then lets frames see the result.</summary>
    internal bool Reload()
    {
        var (last, fresh) = (_slot.Last, _slot.Get());
        if (fresh == last)
            return false;
        lock (_lock)
        {
            var keepsCurrent = _program.HasWorked || _beforeReload is null;
            (keepsCurrent ? _beforeReload : _program)?.Dispose();
            (_beforeReload, _program) = (keepsCurrent ? _program : _beforeReload, fresh);
        }
        return true;
    }

    /// <summary>Goes back from a reloaded program that a pass could not use. False if there is nothing else to try.</summary>
    internal bool TryUndoReload(PipelineProgram failed, string reason)
    {
        lock (_lock)
        {
            if (_program == failed && _beforeReload is not null)
            {
                (_program, _beforeReload) = (_beforeReload, null);
                failed.Dispose();
                failed.Device.Logger.Fail($"{reason} The last good version stays in use.");
            }
            return _program != failed;
        }
    }
}
