using System.Reflection;

namespace Engine.Rendering.Gpu;

/// <summary>
/// Where a shader's code comes from. It belongs to no device and loads nothing until a pipeline needs it, so it suits a static field.
/// The file's ending gives its kind: <c>.vert</c>, <c>.frag</c>, <c>.comp</c>, or <c>.material.glsl</c> for a material.
/// </summary>
public sealed class Shader : IEquatable<Shader>
{
    private readonly int _hash;

    private Shader(ShaderOrigin origin) => (Origin, _hash) = (origin, origin.GetHashCode());

    /// <summary>
    /// A vertex shader for <c>Draw(3)</c> that covers the viewport at the far plane, and passes <c>vec2 uv</c> at location 0.
    /// </summary>
    public static Shader Fullscreen { get; } = Embedded(typeof(Shader), "fullscreen.vert");

    /// <summary>The file's name, for messages.</summary>
    public string Name => Path.GetFileName(Origin.File);

    internal ShaderOrigin Origin { get; }

    /// <summary>
    /// A shader that the build compiled into the assembly of <paramref name="neighbour"/>. It needs no compiler at run time.
    /// </summary>
    /// <param name="neighbour">Any type of the project that holds the file.</param>
    /// <param name="fileName">The file's name, without folders.</param>
    public static Shader Embedded(Type neighbour, string fileName) => new(new ShaderOrigin(fileName) { Assembly = neighbour.Assembly });

    /// <summary>A GLSL file that <c>glslc</c> compiles at run time, or a <c>.spv</c> file that is taken as it is.</summary>
    /// <param name="defines">Macros, each as <c>NAME</c> or <c>NAME=VALUE</c>.</param>
    public static Shader FromFile(string path, params ReadOnlySpan<string> defines) =>
        new(new ShaderOrigin(Path.GetFullPath(path)) { Defines = string.Join('\n', defines) });

    /// <summary>Compiled code, which is copied.</summary>
    /// <exception cref="ShaderException">The bytes are not SPIR-V.</exception>
    public static Shader FromSpirv(string name, ReadOnlySpan<byte> code) =>
        new(new ShaderOrigin(name) { Precompiled = SpirvReader.Read(name, code.ToArray()) });

    /// <inheritdoc/>
    public bool Equals(Shader? other) => ReferenceEquals(this, other) || Origin == other?.Origin;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Shader);

    /// <inheritdoc/>
    public override int GetHashCode() => _hash;

    /// <summary>One of the programs in a material's file. Shaders.targets compiles the same list, under the same names.</summary>
    internal Shader MaterialVariant(string pass, string stage, RenderProfile profile, Action<CompiledShader> check)
    {
        var profileName = profile.ToString().ToLowerInvariant();
        var defines = $"{Origin.Defines}\nPASS_{pass}\nPROFILE_{profileName}\nSTAGE_{stage}";
        return new(Origin with { Variant = $".{pass}.{profileName}.{stage}", Defines = defines, Check = check });
    }
}

/// <param name="File">A full path, or only a name where the code is embedded or given.</param>
internal sealed record ShaderOrigin(string File)
{
    public Assembly? Assembly { get; init; }

    public CompiledShader? Precompiled { get; init; }

    /// <summary>One macro a line.</summary>
    public string Defines { get; init; } = "";

    public string Variant { get; init; } = "";

    /// <summary>Throws if the code does not suit its user. It runs on every reload too, so such an edit counts as broken.</summary>
    public Action<CompiledShader>? Check { get; init; }

    public string Stage => Path.GetExtension(File + Variant).TrimStart('.');
}
