using Engine.Rendering.Gpu;

namespace Engine.Rendering;

internal sealed class TextureEntry : SharedResource
{
    public TextureContents? Contents { get; set; }
}

/// <summary>The 2D textures or the cube textures. A handle's index is its slot; slot 0 and the empty ones hold the null texture.</summary>
internal sealed class TextureManager(ResourceKind kind, TextureContents nullTexture, Uploader uploader, Retirement retirement)
    : SharedResourceManager<TextureEntry>(kind, retirement), IDisposable
{
    public long Bytes { get; private set; }

    /// <summary>One past the highest slot that has been used.</summary>
    public int End { get; private set; } = 1;

    /// <summary>The slots that changed since <see cref="TextureArrays"/> last looked.</summary>
    public List<int> ChangedSlots { get; } = [];

    public TextureContents ContentsOf(int slot) => Find(slot)?.Contents ?? nullTexture;

    public void Add(Handle handle, TextureContents contents)
    {
        End = Math.Max(End, handle.Index + 1);
        Replace(Create(handle), contents);
    }

    public void Replace(TextureEntry entry, TextureContents? contents)
    {
        Bytes += (contents?.Texture.SizeInBytes ?? 0) - (entry.Contents?.Texture.SizeInBytes ?? 0);
        if (entry.Contents is { } old)
            uploader.Release(old.Texture);
        entry.Contents = contents;
        ChangedSlots.Add(entry.Index);
    }

    public void Dispose()
    {
        foreach (var entry in All)
            entry.Contents?.Texture.Dispose();
        nullTexture.Texture.Dispose();
    }

    protected override void Destroy(TextureEntry entry) => Replace(entry, null);
}
