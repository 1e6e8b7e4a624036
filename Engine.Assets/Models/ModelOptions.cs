namespace Engine.Assets;

/// <summary>How a model is loaded.</summary>
public sealed record ModelOptions
{
    /// <summary>
    /// Gives meshes of 200 triangles or more coarser levels of detail, as <see cref="Mesh.WithGeneratedLevels"/> does. It pays for a
    /// model that is seen many times or from afar, and is off because it takes about two seconds for every 100,000 triangles.
    /// </summary>
    public bool GeneratesLevels { get; init; }

    /// <summary>Whether the file's lights come with it.</summary>
    public bool LoadsLights { get; init; } = true;

    /// <summary>Whether they cast shadows. In glTF they have none, so artists put them inside bulbs and outside closed rooms.</summary>
    public bool LightsCastShadows { get; init; }

    /// <summary>The most samples that a smoothly filtered texture takes on a slanted surface, from 1 to 16.</summary>
    public int Anisotropy
    {
        get;
        init => field = value is >= 1 and <= 16
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "Anisotropy is from 1 to 16.");
    } = 1;

    /// <summary>
    /// Where relative URIs start. The default is the file's own folder; a stream has none, and must then hold all its data.
    /// </summary>
    public string? Folder { get; init; }

    /// <summary>
    /// Whether URIs and links may lead out of <see cref="Folder"/>. Set it only for files that you trust. The network is never used.
    /// </summary>
    public bool AllowsOutsideFiles { get; init; }
}
