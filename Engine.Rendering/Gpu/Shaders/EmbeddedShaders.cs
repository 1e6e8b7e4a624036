using System.Reflection;
using System.Text;

namespace Engine.Rendering.Gpu;

/// <summary>What Shaders.targets puts into an assembly.</summary>
internal static class EmbeddedShaders
{
    private static Assembly Engine => typeof(EmbeddedShaders).Assembly;

    public static byte[] Code(Assembly assembly, string fileName, string variant) => Read(assembly, $"shaders/{fileName}{variant}.spv")
        ?? throw new ShaderException($"{assembly.GetName().Name} has no compiled shader {fileName}. Put the file in that project, "
            + "import Shaders.targets, and name it by its file name alone; or use Shader.FromFile.");

    /// <summary>The file that a shader was built from, if it is still there, as it is on its author's machine.</summary>
    public static string? SourcePath(Assembly assembly, string pathEnding) => Text(assembly, "shaders/sources.txt")
        ?.Split('\n', StringSplitOptions.TrimEntries)
        .FirstOrDefault(path => path.Replace('\\', '/').EndsWith('/' + pathEnding, StringComparison.Ordinal) && File.Exists(path));

    public static string? HeaderPath(string include) => SourcePath(Engine, "Include/" + include);

    public static string? Header(string include) => Text(Engine, "shaders/" + include);

    private static string? Text(Assembly assembly, string name) =>
        Read(assembly, name) is { } bytes ? Encoding.UTF8.GetString(bytes) : null;

    private static byte[]? Read(Assembly assembly, string name)
    {
        using var stream = assembly.GetManifestResourceStream(name);
        if (stream is null)
            return null;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
