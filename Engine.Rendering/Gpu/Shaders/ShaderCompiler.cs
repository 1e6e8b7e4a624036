using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Engine.Rendering.Gpu;

/// <summary>Runs <c>glslc</c>, unless the disk cache has its answer.</summary>
internal sealed class ShaderCompiler(DiskCache cache, string? compilerPath)
{
    private const string Advice = "Install glslc (Debian: apt install glslc) or the Vulkan SDK, or compile the shader with the build.";

    private string? _path = compilerPath;
    private string? _version;

    /// <summary>How many times the compiler was started.</summary>
    public int Runs { get; private set; }

    public byte[] Compile(string path, string source, string stage, string defines)
    {
        if (stage is not ("vert" or "frag" or "comp"))
            throw new ShaderException($"{path} is of no known stage: end its name in .vert, .frag, .comp or .spv.");
        string[] arguments =
        [
            "--target-env=vulkan1.2", $"-fshader-stage={stage}",
            .. defines.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(define => "-D" + define), "-o", "-", "-",
        ];
        var key = string.Join('\0', [Version(), .. arguments, source]);
        if (cache.Read(key) is { } cached)
            return cached;

        var (exitCode, code, errors) = Run(arguments, source);
        if (exitCode != 0)
        {
            var lines = errors.Replace("<stdin>", path).Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            throw new ShaderException($"{Path.GetFileName(path)} does not compile: {string.Join(" ", lines)}");
        }
        cache.Write(key, code);
        return code;
    }

    private static string? FindCompiler()
    {
        var sdk = Environment.GetEnvironmentVariable("VULKAN_SDK");
        var searched = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string[] folders = sdk is null ? searched : [.. searched, Path.Combine(sdk, "bin")];
        return folders.Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "glslc.exe" : "glslc"))
            .FirstOrDefault(File.Exists);
    }

    // The version is cached too, by the executable's size and date, so that a warm start runs no process at all.
    private string Version()
    {
        if (_version is not null)
            return _version;
        _path ??= FindCompiler();
        if (!File.Exists(_path))
            throw new ShaderException($"The shader compiler glslc was not found. {Advice}");
        var file = (FileInfo)(File.ResolveLinkTarget(_path, returnFinalTarget: true) ?? new FileInfo(_path));
        var key = $"version of {file.FullName} {file.Length} {file.LastWriteTimeUtc.Ticks}";
        if (cache.Read(key) is not { } version)
            cache.Write(key, version = Run(["--version"], "").Output);
        return _version = Encoding.UTF8.GetString(version);
    }

    private (int ExitCode, byte[] Output, string Errors) Run(string[] arguments, string input)
    {
        Runs++;
        var start = new ProcessStartInfo(_path!, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            CreateNoWindow = true,
        };
        try
        {
            using var process = Process.Start(start)!;
            var errors = process.StandardError.ReadToEndAsync();
            process.StandardInput.Write(input);
            process.StandardInput.Close();
            using var output = new MemoryStream();
            process.StandardOutput.BaseStream.CopyTo(output);
            process.WaitForExit();
            return (process.ExitCode, output.ToArray(), errors.Result);
        }
        catch (Exception fault) when (fault is Win32Exception or IOException)
        {
            throw new ShaderException($"The shader compiler {_path} did not run: {fault.Message} {Advice}", fault);
        }
    }
}
