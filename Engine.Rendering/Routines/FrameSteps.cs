using System.Collections;

namespace Engine.Rendering;

/// <summary>The names of the default frame's steps, in their order.</summary>
public static class FrameStage
{
    /// <summary><see cref="CullingRoutine"/>.</summary>
    public const string Culling = "culling";

    /// <summary><see cref="ShadowRoutine"/>.</summary>
    public const string Shadows = "shadows";

    /// <summary><see cref="LightRoutine"/>.</summary>
    public const string Lights = "lights";

    /// <summary><see cref="OpaqueRoutine"/>.</summary>
    public const string Opaque = "opaque";

    /// <summary><see cref="SkyRoutine"/>.</summary>
    public const string Sky = "sky";

    /// <summary><see cref="BlendedRoutine"/>.</summary>
    public const string Blended = "blended";

    /// <summary><see cref="Rendering.DebugLines"/>.</summary>
    public const string DebugLines = "debug lines";

    /// <summary><see cref="ResolveRoutine"/>. A routine that samples the view's colour or depth goes after it.</summary>
    public const string Resolve = "resolve";

    /// <summary><see cref="BloomRoutine"/>.</summary>
    public const string Bloom = "bloom";

    /// <summary><see cref="ToneMappingRoutine"/>.</summary>
    public const string ToneMapping = "tone mapping";
}

/// <summary>The routines that draw each camera's view, by name and in order. Change it between frames, on the thread that draws.</summary>
public sealed class FrameSteps : IEnumerable<(string Name, IRenderRoutine Routine)>
{
    private readonly List<(string Name, IRenderRoutine Routine)> _steps = [];

    internal FrameSteps(DebugLines debugLines)
    {
        Add(FrameStage.Culling, new CullingRoutine());
        Add(FrameStage.Shadows, new ShadowRoutine());
        Add(FrameStage.Lights, new LightRoutine());
        Add(FrameStage.Opaque, new OpaqueRoutine());
        Add(FrameStage.Sky, new SkyRoutine());
        Add(FrameStage.Blended, new BlendedRoutine());
        Add(FrameStage.DebugLines, debugLines);
        Add(FrameStage.Resolve, new ResolveRoutine());
        Add(FrameStage.Bloom, new BloomRoutine());
        Add(FrameStage.ToneMapping, new ToneMappingRoutine());
    }

    /// <summary>Appends a step. Routines stay the caller's to dispose.</summary>
    public void Add(string name, IRenderRoutine routine) => Insert(_steps.Count, name, routine);

    /// <summary>Adds a step just before another.</summary>
    public void InsertBefore(string stage, string name, IRenderRoutine routine) => Insert(IndexOf(stage), name, routine);

    /// <summary>Adds a step just after another.</summary>
    public void InsertAfter(string stage, string name, IRenderRoutine routine) => Insert(IndexOf(stage) + 1, name, routine);

    /// <summary>Gives a step another routine.</summary>
    public void Replace(string stage, IRenderRoutine routine)
    {
        ArgumentNullException.ThrowIfNull(routine);
        _steps[IndexOf(stage)] = (stage, routine);
    }

    /// <summary>Takes a step out.</summary>
    public void Remove(string stage) => _steps.RemoveAt(IndexOf(stage));

    /// <summary>Takes all steps out, to build another frame.</summary>
    public void Clear() => _steps.Clear();

    /// <inheritdoc/>
    public IEnumerator<(string Name, IRenderRoutine Routine)> GetEnumerator() => _steps.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal void AddTo(RenderGraph graph, View view)
    {
        foreach (var (_, routine) in _steps)
            routine.AddTo(graph, view);
    }

    private int IndexOf(string stage) => _steps.FindIndex(step => step.Name == stage) is >= 0 and var index
        ? index
        : throw new ArgumentException($"The frame has no step \"{stage}\", only: {string.Join(", ", _steps.Select(step => step.Name))}.", nameof(stage));

    private void Insert(int index, string name, IRenderRoutine routine)
    {
        ArgumentNullException.ThrowIfNull(routine);
        if (_steps.Exists(step => step.Name == name))
            throw new ArgumentException($"The frame already has a step \"{name}\". Choose another name, or use Replace.", nameof(name));
        _steps.Insert(index, (name, routine));
    }
}
