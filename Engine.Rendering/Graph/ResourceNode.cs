using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>What the graph knows of a texture or a buffer.</summary>
internal sealed class ResourceNode
{
    public int Generation { get; private set; }

    public string Name { get; set; } = "";

    public bool IsTexture => Texture.Width > 0;

    public TextureDescription Texture { get; set; }

    public long Size { get; set; }

    /// <summary>Where a buffer's initial bytes lie in the graph's data, or -1.</summary>
    public int DataOffset { get; set; } = -1;

    public bool IsImported { get; set; }

    /// <summary>Whether it holds anything before the first pass.</summary>
    public bool HasContents { get; set; }

    /// <summary>What a first drawing that names no clear value starts from.</summary>
    public Vector4 DefaultClear { get; set; }

    /// <summary>How the frame must leave it.</summary>
    public Access? FinalAccess { get; set; }

    public DeviceResource? Physical { get; set; }

    /// <summary>Whether any pass declared so far writes it.</summary>
    public bool IsWritten { get; set; }

    public bool IsNeeded { get; set; }

    /// <summary>The first and last of the scheduled passes that use it.</summary>
    public (GraphPass? First, GraphPass? Last) Lifetime { get; set; }

    public DeviceResource Resolve()
    {
        // Its memory may be another resource's by now, so the command list could not tell which one is meant.
        if (!IsImported && GraphPass.Recording is { } pass && !pass.Declares(this))
            throw new InvalidOperationException(
                $"Pass \"{pass.Name}\" uses \"{Name}\" without declaring it. Declare it with Reads or Writes.");
        return Physical
            ?? throw new InvalidOperationException(
                $"\"{Name}\" has no memory here: use it inside the callback of a pass that declares it.");
    }

    public void Reset()
    {
        Generation++;
        (Texture, Size, DataOffset, DefaultClear, FinalAccess, Physical, Lifetime) = (default, 0, -1, default, null, null, default);
        (IsImported, HasContents, IsWritten, IsNeeded) = (false, false, false, false);
    }
}
