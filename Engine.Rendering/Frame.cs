using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>
/// The frame being built, from <see cref="Renderer.BeginFrame"/> to <see cref="Draw"/>. This is where an ECS, or plain code, hands over
/// its cameras, its lights and what has changed. Use it on the thread that draws.
/// </summary>
public sealed class Frame
{
    private readonly ResourceManager _resources;
    private readonly FrameDrawer _drawer;
    private bool _isOpen;

    internal Frame(ResourceManager resources, FrameDrawer drawer) => (_resources, _drawer) = (resources, drawer);

    /// <summary>Adds a camera for this frame only.</summary>
    /// <exception cref="ArgumentException">The camera, its transform or its target is not valid.</exception>
    public void AddCamera(in Camera camera, in Matrix4x4 transform) => ThrowIf(TryAddCamera(camera, transform), nameof(camera));

    /// <summary>Adds a light for this frame only.</summary>
    /// <exception cref="ArgumentException">The light or its transform is not valid, or the frame already has four.</exception>
    public void AddLight(in DirectionalLight light, in Matrix4x4 transform) => ThrowIf(TryAddLight(light, transform), nameof(light));

    /// <summary>Adds a light for this frame only.</summary>
    /// <exception cref="ArgumentException">
    /// The light or its transform is not valid, or the frame already has 16,384 point and spot lights.
    /// </exception>
    public void AddLight(in PointLight light, in Matrix4x4 transform) => ThrowIf(TryAddLight(light, transform), nameof(light));

    /// <inheritdoc cref="AddLight(in PointLight, in Matrix4x4)"/>
    public void AddLight(in SpotLight light, in Matrix4x4 transform) => ThrowIf(TryAddLight(light, transform), nameof(light));

    /// <summary>
    /// Adds an object if the handle is the default, and otherwise changes it. Unlike <see cref="Renderer.AddObject"/>, it can still take
    /// hold of what was removed since the last frame, and it reports a bad handle instead of throwing, as suits data found in components.
    /// </summary>
    /// <param name="problem">Why nothing was done.</param>
    public bool TrySetObject(
        ref ObjectHandle handle, in RenderObject description, [NotNullWhen(false)] out string? problem,
        [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ThrowIfClosed();
        try
        {
            problem = _resources.Calls.SetObject(ref handle, description, new CallSite(file, line), isExtraction: true);
        }
        catch (LimitExceededException full)
        {
            problem = full.Message;
        }

        // At once, so that a million new entities never lie in the queue together.
        _resources.ApplyInstructions();
        return problem is null;
    }

    /// <summary>Moves objects, straight from the caller's memory into the culling input. This is the fast way.</summary>
    /// <exception cref="ArgumentException">A handle is not a live object. Those before it have been moved.</exception>
    public void MoveObjects(
        ReadOnlySpan<ObjectHandle> objects, ReadOnlySpan<Transform> transforms, [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0) =>
        Move(objects, transforms, new CallSite(file, line));

    /// <inheritdoc cref="MoveObjects(ReadOnlySpan{ObjectHandle}, ReadOnlySpan{Transform}, string, int)"/>
    public void MoveObjects(
        ReadOnlySpan<ObjectHandle> objects, ReadOnlySpan<Matrix4x4> transforms, [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0) =>
        Move(objects, transforms, new CallSite(file, line));

    /// <summary>
    /// Ends the frame and submits it. It waits only if two earlier frames are still in flight. If it throws, no change is lost.
    /// </summary>
    /// <returns>False if the frame was skipped because the target has no size, as while a window is minimised.</returns>
    public bool Draw(RenderTarget target)
    {
        ThrowIfClosed();
        ArgumentNullException.ThrowIfNull(target);
        if (target.Device != _resources.Device)
            throw new ArgumentException("The target belongs to another device.", nameof(target));
        _isOpen = false;
        return _drawer.Draw(target);
    }

    internal void Open()
    {
        if (_drawer.IsDrawing)
            throw new InvalidOperationException("A frame cannot begin while another is being drawn.");
        _drawer.Cameras.Clear();
        _drawer.Scene.Suns.Clear();
        _drawer.Scene.Lights.Clear();
        _resources.BeginExtraction();
        _isOpen = true;
    }

    internal void Close() => _isOpen = false;

    /// <summary>Stops drawing an object but does not remove it, since it may be all that keeps its mesh and material alive.</summary>
    internal void HideObject(ref ObjectHandle handle, in RenderObject description)
    {
        if (!TrySetObject(ref handle, description with { Layers = Layers.None, Skeleton = default }, out _) && handle != default)
            _resources.Storage.Inputs.Edit(_resources.Storage.SlotOf(handle.Id.Index)).Layers = 0;
    }

    internal string? TryAddCamera(in Camera camera, in Matrix4x4 transform)
    {
        ThrowIfClosed();
        var viewToWorld = PlacedCamera.WithoutScale(transform);
        if ((camera.Problem() ?? TargetProblem(camera.Target)
            ?? TransformProblem((viewToWorld.X + viewToWorld.Y + viewToWorld.Z + viewToWorld.W).AsVector3())) is { } problem)
            return $"The camera is not valid. {problem}";
        if (!camera.Enabled)
            return null;

        var (cameras, index) = (_drawer.Cameras, _drawer.Cameras.Count);
        while (index > 0 && Rank(cameras[index - 1].Camera) > Rank(camera))
            index--;
        cameras.Insert(index, new PlacedCamera(camera, viewToWorld));
        return null;

        static long Rank(in Camera camera) => camera.Order + (camera.Target == default ? 1L << 32 : 0);
    }

    internal string? TryAddLight(in DirectionalLight light, in Matrix4x4 transform)
    {
        ThrowIfClosed();
        var direction = DirectionOf(transform);
        if ((light.Problem() ?? TransformProblem(direction)) is { } problem)
            return $"The light is not valid. {problem}";
        if (_drawer.Scene.Suns.Count == DirectionalLight.MaxCount)
            return $"A frame can have at most {DirectionalLight.MaxCount} directional lights.";
        _drawer.Scene.Suns.Add(new Sunlight(light, direction));
        return null;
    }

    internal string? TryAddLight(in PointLight light, in Matrix4x4 transform) =>
        TryAdd(new LocalLight(light, transform.Translation, Vector3.Zero, MathF.PI, MathF.PI), light.Problem());

    internal string? TryAddLight(in SpotLight light, in Matrix4x4 transform) =>
        TryAdd(new LocalLight(light.Source, transform.Translation, DirectionOf(transform), light.InnerAngle, light.OuterAngle),
            light.Problem());

    private static void ThrowIf(string? problem, string parameter)
    {
        if (problem is not null)
            throw new ArgumentException(problem, parameter);
    }

    private static Vector3 DirectionOf(in Matrix4x4 transform) => Vector3.Normalize(-transform.Z.AsVector3());

    private static string? TransformProblem(Vector3 sumOfParts) =>
        float.IsFinite(Vector3.Sum(sumOfParts)) ? null : "Its transform is not finite, or has no scale.";

    private string? TryAdd(in LocalLight light, string? ownProblem)
    {
        ThrowIfClosed();
        if ((ownProblem ?? TransformProblem(light.Position + light.Direction)) is { } problem)
            return $"The light is not valid. {problem}";
        if (_drawer.Scene.Lights.Count == LocalLight.MaxCount)
            return $"A frame can have at most {LocalLight.MaxCount} point and spot lights.";

        _drawer.Scene.Lights.Add(light);
        return null;
    }

    private string? TargetProblem(TextureHandle target)
    {
        if (target == default)
            return null;
        lock (_resources.Queue.Lock)
        {
            var textures = _resources.Handles.Textures;
            return textures.Problem(target.Id, null, allowRemoving: true)
                ?? (textures[target.Id].IsRenderTarget
                    ? null
                    : $"Its target, {textures.Describe(target.Id.Index)}, is not from AddRenderTexture.");
        }
    }

    private void Move<T>(ReadOnlySpan<ObjectHandle> objects, ReadOnlySpan<T> transforms, CallSite site) where T : unmanaged
    {
        ThrowIfClosed();
        if (objects.Length != transforms.Length)
            throw new ArgumentException($"There are {objects.Length} objects, but {transforms.Length} transforms.", nameof(transforms));

        // What is queued came first.
        _resources.ApplyInstructions();
        if (_resources.Objects.Move(objects, transforms) is >= 0 and var bad)
        {
            lock (_resources.Queue.Lock)
                throw new ArgumentException(_resources.Handles.Objects.Problem(objects[bad].Id, site), nameof(objects));
        }
    }

    private void ThrowIfClosed()
    {
        if (!_isOpen)
            throw new InvalidOperationException("This frame is over. Call BeginFrame for the next.");
    }
}
