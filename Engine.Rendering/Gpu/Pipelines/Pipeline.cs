namespace Engine.Rendering.Gpu;

/// <summary>
/// Shaders and fixed state, from <see cref="GraphicsDevice.GetPipeline(in PipelineDescription)"/>. The device owns it.
/// It stays the same object when its shaders are reloaded, and is built for each pass's formats on first use.
/// </summary>
public sealed class Pipeline
{
    private readonly Slot<PipelineProgram> _slot;
    private volatile PipelineProgram _program;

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
        var (old, fresh) = (_program, _slot.Get());
        if (fresh == old)
            return false;
        _program = fresh;
        old.Dispose();
        return true;
    }
}
