using Engine;

namespace Demos.Stress;

/// <summary>A square, repeating image of sRGB RGBA8 pixels.</summary>
internal sealed record TownTexture(int Size, byte[] Pixels);

/// <summary>The linear colour multiplies the texture and the vertex colours.</summary>
internal record struct TownMaterial(Vector4 Color, float Metallic, float Roughness, int Texture);

/// <summary>Scaled, turned by <c>Yaw</c> radians about +Y, then moved. <c>Lively</c> ones look natural when they bob.</summary>
internal record struct TownObject(int Mesh, int Material, Vector3 Position, float Yaw, Vector3 Scale, bool Lively);

/// <summary>A procedural town as plain data, in metres, with its streets at height zero. The same count gives the same town.</summary>
internal sealed class Town
{
    /// <summary>The way that sunlight travels to flatter both views.</summary>
    public static Vector3 SunDirection => Vector3.Normalize(new(-0.32f, -0.66f, 0.68f));

    public required Mesh[] Meshes { get; init; }
    public required TownTexture[] Textures { get; init; }
    public required TownMaterial[] Materials { get; init; }

    /// <summary>The ground first, then block by block.</summary>
    public required TownObject[] Objects { get; init; }

    /// <summary>Of a circle about the origin that holds every object's position. The countryside reaches far beyond it.</summary>
    public required float Radius { get; init; }

    /// <summary>From the air, with nearly all of the town in a 16:9 picture that is 60 degrees high.</summary>
    public required (Vector3 From, Vector3 To) Overview { get; init; }

    /// <summary>From eye height, where the nearest houses hide most of the town.</summary>
    public required (Vector3 From, Vector3 To) Street { get; init; }

    public static Town Generate(int objectCount)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(objectCount, 1);
        var palette = new Palette();
        var catalog = new Catalog(palette);
        var plan = new TownPlan(objectCount);
        var blocks = new BlockBuilder(plan, catalog, objectCount);
        var paved = blocks.BuildAll();
        return new()
        {
            Meshes = [Terrain.Countryside(plan, paved), .. catalog.Meshes],
            Textures = [.. palette.Textures],
            Materials = [.. palette.Materials],
            Objects = [.. blocks.Objects],
            Radius = MathF.Max(TownPlan.Pitch, blocks.Objects.Max(item => item.Position.Length())),
            Overview = plan.Overview,
            Street = plan.Street,
        };
    }
}
