using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Engine.Tests.Equalities;

/// <summary>A resource as plain values, and the calls that add, change and remove it.</summary>
internal abstract record ResourceSpec
{
    /// <summary>Its handle has been given up, so it lives only through those that use it already.</summary>
    public bool IsRemoved { get; init; }

    /// <summary>Gives the handle.</summary>
    public abstract object Add(ScenePlayer player);

    public abstract void Update(ScenePlayer player, object handle, ResourceSpec old);

    public abstract void Remove(Renderer renderer, object handle);
}

/// <param name="Shape">An index into <see cref="SceneShapes"/>.</param>
/// <param name="Tint">Its vertex colour, which changes in place.</param>
internal sealed record MeshSpec(int Shape, Vector4 Tint, bool OnDemand) : ResourceSpec
{
    public override object Add(ScenePlayer player) => OnDemand && !player.PinsMeshes
        ? player.Renderer.AddMeshOnDemand(SceneShapes.Build(Shape, Tint))
        : player.Renderer.AddMesh(SceneShapes.Build(Shape, Tint));

    public override void Update(ScenePlayer player, object handle, ResourceSpec old)
    {
        var mesh = SceneShapes.Build(Shape, Tint);
        if (old is not MeshSpec { OnDemand: false } before || before.Shape != Shape)
        {
            player.Renderer.UpdateMesh((MeshHandle)handle, mesh);
            return;
        }
        foreach (var (level, (part, _)) in MeshGeometry.LevelsOf(mesh).Index())
            player.Renderer.UpdateMesh((MeshHandle)handle, MeshPart.Colors, 0, part.Colors, level);
    }

    public override void Remove(Renderer renderer, object handle) => renderer.RemoveMesh((MeshHandle)handle);
}

/// <summary>Four quarters, of which the last is clear and the first changes in place. A cube has them on every face.</summary>
internal abstract record ImageSpec(int Size, int Seed, int CornerSeed) : ResourceSpec
{
    protected PixelRect Corner => new(0, 0, Size / 2, Size / 2);

    protected byte[] CornerBytes => [.. Enumerable.Repeat(Color(CornerSeed, 255), Size * Size / 4).SelectMany(texel => texel)];

    protected bool HasSameRest(ResourceSpec old) => old is ImageSpec image && (image.Size, image.Seed) == (Size, Seed);

    protected TextureData Data(int faces) => new(Size, Size, Enumerable.Range(0, faces * Size * Size).SelectMany(Texel).ToArray());

    private static byte[] Color(int seed, byte alpha) => [(byte)(seed * 97 | 32), (byte)(seed * 57 | 32), (byte)(seed * 23 | 32), alpha];

    private byte[] Texel(int index)
    {
        var quarter = index % Size * 2 / Size + index / Size % Size * 2 / Size * 2;
        return quarter == 0 ? Color(CornerSeed, 255) : Color(Seed + quarter + index / (Size * Size) * 4, (byte)(quarter == 3 ? 0 : 255));
    }
}

internal sealed record TextureSpec(int Size, int Seed, int CornerSeed) : ImageSpec(Size, Seed, CornerSeed)
{
    public override object Add(ScenePlayer player) => player.Renderer.AddTexture(Data(1));

    public override void Update(ScenePlayer player, object handle, ResourceSpec old)
    {
        if (HasSameRest(old))
            player.Renderer.UpdateTexture((TextureHandle)handle, Corner, CornerBytes);
        else
            player.Renderer.UpdateTexture((TextureHandle)handle, Data(1));
    }

    public override void Remove(Renderer renderer, object handle) => renderer.RemoveTexture((TextureHandle)handle);
}

internal sealed record CubeSpec(int Size, int Seed, int CornerSeed) : ImageSpec(Size, Seed, CornerSeed)
{
    public override object Add(ScenePlayer player) => player.Renderer.AddCubeTexture(Data(6));

    public override void Update(ScenePlayer player, object handle, ResourceSpec old)
    {
        if (!HasSameRest(old))
        {
            player.Renderer.UpdateCubeTexture((CubeTextureHandle)handle, Data(6));
            return;
        }
        for (var face = 0; face < 6; face++)
            player.Renderer.UpdateCubeTexture((CubeTextureHandle)handle, face, Corner, CornerBytes);
    }

    public override void Remove(Renderer renderer, object handle) => renderer.RemoveCubeTexture((CubeTextureHandle)handle);
}

/// <param name="Value">Without its texture. An unlit material takes the fields that it has from it.</param>
internal sealed record MaterialSpec(PbrMaterial Value, bool IsUnlit, int Texture) : ResourceSpec
{
    public override object Add(ScenePlayer player) =>
        IsUnlit ? player.Renderer.AddMaterial(Unlit(player)) : player.Renderer.AddMaterial(Lit(player));

    public override void Update(ScenePlayer player, object handle, ResourceSpec old)
    {
        if (IsUnlit)
            player.Renderer.UpdateMaterial((MaterialHandle)handle, Unlit(player));
        else
            player.Renderer.UpdateMaterial((MaterialHandle)handle, Lit(player));
    }

    public override void Remove(Renderer renderer, object handle) => renderer.RemoveMaterial((MaterialHandle)handle);

    private PbrMaterial Lit(ScenePlayer player) => Value with { BaseColorTexture = player.Handle<TextureHandle>(Texture) };

    private UnlitMaterial Unlit(ScenePlayer player) => new()
    {
        Color = Value.BaseColor,
        AlphaMode = Value.AlphaMode,
        DoubleSided = Value.DoubleSided,
        CastsShadows = Value.CastsShadows,
        ColorTexture = new MappedTexture(player.Handle<TextureHandle>(Texture))
        {
            Transform = Value.DoubleSided ? Matrix3x2.CreateRotation(Value.Roughness) : Matrix3x2.Identity,
        },
    };
}

/// <summary>Two joints: the first stays, and the second bends and moves, also out of the bounds of the bind pose.</summary>
internal sealed record SkeletonSpec(float Bend, Vector3 Shift) : ResourceSpec
{
    private Matrix4x4[] Joints => [Matrix4x4.Identity, Matrix4x4.CreateRotationZ(Bend) * Matrix4x4.CreateTranslation(Shift)];

    public override object Add(ScenePlayer player) => player.Renderer.AddSkeleton(Joints);

    public override void Update(ScenePlayer player, object handle, ResourceSpec old) =>
        player.Renderer.UpdateSkeleton((SkeletonHandle)handle, Joints);

    public override void Remove(Renderer renderer, object handle) => renderer.RemoveSkeleton((SkeletonHandle)handle);
}
