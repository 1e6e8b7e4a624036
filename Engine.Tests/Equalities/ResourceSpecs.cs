using Engine.Rendering;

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

/// <summary>Where the finer levels of a mesh come from.</summary>
internal enum Loading { Pinned, FromMemory, FromSource }

/// <param name="Shape">An index into <see cref="SceneShapes"/>.</param>
/// <param name="Tint">Its vertex colour, which changes in place.</param>
internal sealed record MeshSpec(int Shape, Vector4 Tint, Loading Loading = Loading.Pinned) : ResourceSpec
{
    public override object Add(ScenePlayer player)
    {
        var mesh = SceneShapes.Build(Shape, Tint);
        return Loading <= player.PinsUpTo ? player.Renderer.AddMesh(mesh)
            : Loading == Loading.FromMemory ? player.Renderer.AddMeshOnDemand(mesh)
            : player.Renderer.AddMeshOnDemand(mesh.CoarserLevels[^1], () => new(mesh));
    }

    public override void Update(ScenePlayer player, object handle, ResourceSpec old)
    {
        var mesh = SceneShapes.Build(Shape, Tint);
        if (old is not MeshSpec { Loading: Loading.Pinned } before || before.Shape != Shape)
        {
            player.Renderer.UpdateMesh((MeshHandle)handle, mesh);
            return;
        }
        foreach (var (level, (part, _)) in MeshGeometry.LevelsOf(mesh).Index())
            player.Renderer.UpdateMesh((MeshHandle)handle, MeshPart.Colors, 0, part.Colors, level);
    }

    public override void Remove(Renderer renderer, object handle) => renderer.RemoveMesh((MeshHandle)handle);
}

internal enum Shading { Lit, Mapped, Unlit, Swaying }

/// <param name="Value">Without its textures. A material of another type takes the fields that it has from it.</param>
internal sealed record MaterialSpec(PbrMaterial Value, Shading Shading, int Texture = 0) : ResourceSpec
{
    /// <summary>The other maps of a mapped material, or the cube of a swaying one.</summary>
    public int SecondTexture { get; init; }

    public override object Add(ScenePlayer player) => Set(player, null);

    public override void Update(ScenePlayer player, object handle, ResourceSpec old) => Set(player, (MaterialHandle)handle);

    public override void Remove(Renderer renderer, object handle) => renderer.RemoveMaterial((MaterialHandle)handle);

    private MaterialHandle Set(ScenePlayer player, MaterialHandle? existing)
    {
        var texture = player.Handle<TextureHandle>(Texture);
        return Shading switch
        {
            Shading.Lit => Give(Value with { BaseColorTexture = texture }),
            Shading.Mapped => Give(Mapped(texture, player.Handle<TextureHandle>(SecondTexture))),
            Shading.Unlit => Give(Unlit(texture)),
            _ => Give(new SwayingMaterial(Value.BaseColor.AsVector3(), texture, player.Handle<CubeTextureHandle>(SecondTexture))),
        };

        MaterialHandle Give<T>(T material) where T : unmanaged, IMaterial
        {
            if (existing is not { } handle)
                return player.Renderer.AddMaterial(material);
            player.Renderer.UpdateMaterial(handle, material);
            return handle;
        }
    }

    private PbrMaterial Mapped(TextureHandle color, TextureHandle others) => Value with
    {
        BaseColorTexture = color,
        NormalTexture = others,
        OcclusionTexture = others,
        EmissiveTexture = new MappedTexture(others) { TexCoordSet = 1 },
    };

    private UnlitMaterial Unlit(TextureHandle texture) => new()
    {
        Color = Value.BaseColor,
        AlphaMode = Value.AlphaMode,
        DoubleSided = Value.DoubleSided,
        CastsShadows = Value.CastsShadows,
        ColorTexture = new MappedTexture(texture)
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
