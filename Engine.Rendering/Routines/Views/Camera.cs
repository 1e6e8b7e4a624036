namespace Engine.Rendering;

/// <summary>A lens and where its picture goes. It looks down its transform's -Z, and ignores its scale. Also a component.</summary>
public record struct Camera()
{
    /// <summary>Whether it draws. One that does not costs nothing, and its render texture keeps the last picture.</summary>
    public bool Enabled { get; set; } = true;

    /// <summary>From the bottom of the picture to its top, in radians. Unused if it is orthographic.</summary>
    public float FieldOfView { get; set; } = MathF.PI / 3;

    /// <summary>The metres from the bottom of the picture to its top; zero for a perspective camera.</summary>
    public float OrthographicHeight { get; set; }

    /// <summary>In metres.</summary>
    public float Near { get; set; } = 0.1f;

    /// <summary>In metres. A perspective camera can leave it infinite at no loss of precision.</summary>
    public float Far { get; set; } = float.PositiveInfinity;

    /// <summary>The part of its target that it fills.</summary>
    public Viewport Viewport { get; set; } = Viewport.Full;

    /// <summary>It draws the objects on any of these layers.</summary>
    public Layers Layers { get; set; } = Layers.All;

    /// <summary>A render texture to draw to; the default is the frame's target. Cameras with one are drawn first.</summary>
    public TextureHandle Target { get; set; }

    /// <summary>A camera with a higher order is drawn later, over the others.</summary>
    public int Order { get; set; }

    /// <summary>Multiplies the light that it sees. 1 suits a sun of about 3 lux; real daylight needs about 1/30,000.</summary>
    public float Exposure { get; set; } = 1;

    /// <summary>Not applied to render textures or other float targets, which keep linear light.</summary>
    public ToneCurve ToneCurve { get; set; } = ToneCurve.Neutral;

    /// <summary>How edges are smoothed.</summary>
    public AntiAliasing AntiAliasing { get; set; } = AntiAliasing.Msaa;

    /// <summary>The share of the light above 1, after exposure, that also shows as a glow. Zero switches it off.</summary>
    public float Bloom { get; set; } = 0.2f;

    /// <summary>A perspective camera.</summary>
    /// <param name="fieldOfView">Vertical, in radians.</param>
    public static Camera Perspective(float fieldOfView = MathF.PI / 3, float near = 0.1f, float far = float.PositiveInfinity) =>
        new Camera { FieldOfView = fieldOfView, Near = near, Far = far }.ThrowIfInvalid();

    /// <summary>An orthographic camera.</summary>
    /// <param name="height">The metres that the picture shows from bottom to top.</param>
    public static Camera Orthographic(float height, float near = 0, float far = 1000)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        return new Camera { OrthographicHeight = height, Near = near, Far = far }.ThrowIfInvalid();
    }

    /// <summary>
    /// From the camera's space to Vulkan's clip space, in which Y points down. Depth is 1 at the near plane and 0 at the far one.
    /// </summary>
    /// <param name="aspect">The picture's width over its height.</param>
    public readonly Matrix4x4 GetProjection(float aspect)
    {
        if (OrthographicHeight > 0)
        {
            var (scale, depth) = (2 / OrthographicHeight, Far - Near);
            return new Matrix4x4 { M11 = scale / aspect, M22 = -scale, M33 = 1 / depth, M43 = Far / depth, M44 = 1 };
        }
        var (zoom, farTerm) = (1 / MathF.Tan(FieldOfView / 2), float.IsFinite(Far) ? Near / (Far - Near) : 0);
        return new Matrix4x4 { M11 = zoom / aspect, M22 = -zoom, M33 = farTerm, M34 = -1, M43 = Near * (1 + farTerm) };
    }

    /// <summary>Each test is written so that NaN fails it.</summary>
    internal readonly string? Problem() => this switch
    {
        { OrthographicHeight: not (>= 0 and < float.PositiveInfinity) } => $"Its orthographic height is {OrthographicHeight}.",
        { OrthographicHeight: 0, FieldOfView: not (> 0 and < MathF.PI) } =>
            $"Its field of view is {FieldOfView}, and must be between 0 and pi radians. Start from Camera.Perspective().",
        { OrthographicHeight: 0, Near: not > 0 } => $"Its near plane is at {Near}, and must be above zero.",
        _ when !(Far > Near) || !float.IsFinite(OrthographicHeight > 0 ? Far - Near : Near) =>
            $"Its planes are at {Near} and {Far}; the far one must be beyond the near one, and finite if it is orthographic.",
        { Exposure: not (>= 0 and < float.PositiveInfinity) } => $"Its exposure is {Exposure}.",
        { Bloom: not (>= 0 and < float.PositiveInfinity) } => $"Its bloom is {Bloom}.",
        { ToneCurve: < 0 or > ToneCurve.AgX } or { AntiAliasing: < 0 or > AntiAliasing.Msaa } =>
            $"Its tone curve is {ToneCurve} and its anti-aliasing {AntiAliasing}; both must be named values.",
        _ when !(Viewport is { X: >= 0, Y: >= 0, Width: >= 0, Height: >= 0 }
            && MathF.Max(Viewport.X + Viewport.Width, Viewport.Y + Viewport.Height) < 1.001f) =>
            $"Its {Viewport} must lie between 0 and 1.",
        _ => null,
    };

    internal readonly Camera ThrowIfInvalid(string? parameter = null) =>
        Problem() is { } problem ? throw new ArgumentException($"The camera is not valid. {problem}", parameter) : this;
}
