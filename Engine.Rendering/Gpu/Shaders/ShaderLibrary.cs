namespace Engine.Rendering.Gpu;

/// <summary>The compiled shaders of a device, each in a slot that depends on the files it came from. Not thread-safe.</summary>
internal sealed class ShaderLibrary(DeviceOptions options, DiskCache cache)
{
    private readonly Dictionary<Shader, Slot<CompiledShader>> _shaders = [];
    private readonly Dictionary<string, (Slot Slot, FileStamp Stamp)> _files = [];
    private readonly HashSet<string> _reported = [];

    public ShaderCompiler Compiler { get; } = new(cache, options.CompilerPath);

    public CompiledShader Get(Shader shader, Slot? reader)
    {
        if (!_shaders.TryGetValue(shader, out var slot))
            _shaders.Add(shader, slot = new Slot<CompiledShader>(self => LoadOrKeepLastGood(shader, self)));
        return slot.Get(reader);
    }

    /// <summary>
    /// Invalidates whatever was read from a file that has changed. Dates are polled because that sees an editor's
    /// write-and-rename, a file that is missing for a moment and a network drive all alike, where file events do not.
    /// </summary>
    public bool InvalidateChangedFiles()
    {
        var changed = false;
        foreach (var (path, (slot, stamp)) in _files)
        {
            // An editor that is half way through saving leaves no file, or an empty one.
            if (FileStamp.Of(path) is { Length: > 0 } now && now != stamp && _files.Remove(path))
            {
                slot.Invalidate();
                changed = true;
            }
        }
        if (changed)
            _reported.Clear();
        return changed;
    }

    private CompiledShader LoadOrKeepLastGood(Shader shader, Slot<CompiledShader> slot)
    {
        try
        {
            var compiled = shader.Origin.Precompiled ?? SpirvReader.Read(shader.Name, Load(shader.Origin, slot));
            shader.Origin.Check?.Invoke(compiled);
            return compiled;
        }
        catch (ShaderException broken) when (slot.Last is not null)
        {
            // The variants of a material all fail alike.
            if (_reported.Add(broken.Message))
                options.Logger.Fail($"{broken.Message} The last good version stays in use.");
            return slot.Last;
        }
    }

    private byte[] Load(ShaderOrigin origin, Slot<CompiledShader> slot)
    {
        if (origin.Assembly is not { } assembly)
        {
            return origin.Stage != "spv"
                ? Compile(origin.File)
                : Read(origin.File, slot, File.ReadAllBytes)
                    ?? throw new ShaderException($"The shader {origin.File} does not exist or cannot be read.");
        }

        var source = options.HotReload ? EmbeddedShaders.SourcePath(assembly, origin.File) : null;
        if (source is not null && slot.Last is not null)
            return Compile(source);
        if (source is not null)
            Expand(source);
        return EmbeddedShaders.Code(assembly, origin.File, origin.Variant);

        // Reading the files is what makes the slot depend on them.
        string Expand(string path) => new IncludeExpander(file => Read(file, slot, File.ReadAllText)).Expand(path);
        byte[] Compile(string path) => Compiler.Compile(path, Expand(path), origin.Stage, origin.Defines);
    }

    private T? Read<T>(string path, Slot reader, Func<string, T> read) where T : class
    {
        if (!_files.TryGetValue(path, out var file))
            _files.Add(path, file = (new Slot(), FileStamp.Of(path)));
        file.Slot.AddDependant(reader);
        try
        {
            return read(path);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Locked by an editor, perhaps: with no stamp, the file counts as changed as soon as it is there.
            _files[path] = (file.Slot, default);
            return null;
        }
    }

    private readonly record struct FileStamp(DateTime Written, long Length)
    {
        public static FileStamp Of(string path) =>
            new FileInfo(path) is { Exists: true } file ? new(file.LastWriteTimeUtc, file.Length) : default;
    }
}
