namespace Engine.Assets;

/// <summary>How large an asset may be. Each limit is checked before the memory is asked for.</summary>
internal static class AssetLimits
{
    /// <summary>A file, or a decoded image with all its levels, must fit one array.</summary>
    public const int Bytes = 2_000_000_000;

    /// <summary>The JSON of a glTF file, with its embedded data, must fit one string.</summary>
    public const int JsonBytes = 1_000_000_000;

    /// <summary>The largest texture that desktop GPUs have in common.</summary>
    public const int ImageSide = 16_384;

    /// <summary>Over all the primitives of a model, each counted once. A small file can name one large accessor many times.</summary>
    public const int Indices = 300_000_000;

    /// <summary>Morph targets times vertices, over all primitives.</summary>
    public const int MorphedVertices = 100_000_000;

    /// <summary>Numbers in the keys of all animations.</summary>
    public const int KeyNumbers = 250_000_000;

    /// <summary>An accessor with no buffer view has no data to bound its count. It may also be as long as any that has.</summary>
    public const int ElementsWithoutData = 4_000_000;

    /// <summary>In all the accessors that are used. Any number of them can lie over the same bytes.</summary>
    public const int AccessorNumbers = 1_000_000_000;

    /// <summary>Nodes, and their primitives times their instances.</summary>
    public const int Entities = 10_000_000;

    public static void Check(long count, long limit, string what)
    {
        if (count > limit)
            throw new InvalidDataException($"It has {count} {what}, and the limit is {limit}.");
    }
}
