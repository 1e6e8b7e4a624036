namespace Engine.Assets;

/// <summary>Reads a whole file, and tells apart the things that people get in place of one.</summary>
internal static class FileBytes
{
    public static byte[] Read(string path, CancellationToken cancellation = default)
    {
        if (Directory.Exists(path))
            throw new InvalidDataException("It is a folder. Name a file in it.");
        var file = new FileInfo(path);
        if (!file.Exists)
            throw new FileNotFoundException($"There is no such file in {file.DirectoryName}.", path);

        // Pipes and devices have no length either, and opening or reading one may never end.
        if ((file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is FileInfo { Length: 0 })
            throw Empty();
        using var stream = File.OpenRead(path);
        return Read(stream, cancellation);
    }

    /// <summary>From the stream's position to its end.</summary>
    public static byte[] Read(Stream stream, CancellationToken cancellation = default)
    {
        var expected = stream.CanSeek ? Math.Max(stream.Length - stream.Position, 0) : 0;
        AssetLimits.Check(expected, AssetLimits.Bytes, "bytes");
        using var all = new MemoryStream((int)expected);
        var piece = new byte[64 * 1024];
        for (int count; (count = stream.Read(piece)) > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            AssetLimits.Check(all.Length + count, AssetLimits.Bytes, "bytes or more");
            all.Write(piece, 0, count);
        }

        var bytes = all.Length == all.Capacity ? all.GetBuffer() : all.ToArray();
        if (bytes.AsSpan().StartsWith("version https://git-lfs"u8))
            throw new InvalidDataException("It is a Git LFS pointer, not the file itself. Run `git lfs pull`.");
        return bytes.Length > 0 ? bytes : throw Empty();
    }

    /// <summary>A part that a header has promised.</summary>
    public static ReadOnlyMemory<byte> Part(this ReadOnlyMemory<byte> file, ulong offset, ulong length, string what) =>
        offset <= (ulong)file.Length && length <= (ulong)file.Length - offset
            ? file.Slice((int)offset, (int)length)
            : throw new InvalidDataException(
                $"It is truncated: {what} takes {length} bytes from byte {offset}, but there are {file.Length}.");

    public static uint UInt32At(this ReadOnlyMemory<byte> bytes, int offset) =>
        System.Buffers.Binary.BinaryPrimitives.ReadUInt32LittleEndian(bytes.Span[offset..]);

    public static ulong UInt64At(this ReadOnlyMemory<byte> bytes, int offset) =>
        bytes.UInt32At(offset) | (ulong)bytes.UInt32At(offset + 4) << 32;

    private static InvalidDataException Empty() => new("It is empty.");
}
