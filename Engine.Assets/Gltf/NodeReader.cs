using Engine.Rendering;
using SharpGLTF.Schema2;
using Camera = Engine.Rendering.Camera;

namespace Engine.Assets;

/// <summary>Reads what each node is and holds, so that spawning has nothing left to check.</summary>
/// <param name="parts">The primitives of each mesh that a node uses.</param>
internal sealed class NodeReader(GltfDocument document, ILookup<int, ModelPart> parts, ModelOptions options)
{
    private readonly Dictionary<Skin, ModelSkin> _skins = [];
    private long _entities;

    public ModelNode Read(Node node)
    {
        ModelPart[] own = node.Mesh is { } mesh ? [.. parts[mesh.LogicalIndex]] : [];
        return new ModelNode(node.Name ?? "", ReadTransform(node), own)
        {
            Instances = ReadInstances(node, own.Length),
            Skin = own.Any(part => part.JointCount > 0) && node.Skin is not null ? ReadSkin(node, own.Max(part => part.JointCount)) : null,
            Weights = PrimitiveReader.CountTargets(node.Mesh) is > 0 and var targets
                ? new MorphWeights([.. node.MorphWeights.Concat(Enumerable.Repeat(0f, targets)).Take(targets)])
                : null,
            Camera = node.Camera is { } camera
                ? new ModelCamera(camera.LogicalIndex, camera.Name ?? node.Name ?? "", default, ReadLens(camera))
                : null,
            AddLight = options.LoadsLights && node.PunctualLight is { } light ? ReadLight(light) : null,
        };
    }

    private static Transform ReadTransform(Node node)
    {
        var local = node.LocalTransform;
        try
        {
            return local.IsMatrix
                ? Transform.FromMatrix(local.Matrix)
                : new Transform { Position = local.Translation, Rotation = Quaternion.Normalize(local.Rotation), Scale = local.Scale };
        }
        catch (ArgumentException error)
        {
            throw new InvalidDataException($"nodes[{node.LogicalIndex}].matrix is too large to be a transform.", error);
        }
    }

    private Transform[]? ReadInstances(Node node, int partCount)
    {
        var attributes = partCount == 0 ? null : node.GetGpuInstancing()?.Accessors;
        int? count = attributes is { Count: > 0 }
            ? attributes.Values.Min(accessor => document.Accessors.Count(accessor.LogicalIndex))
            : null;
        _entities += 1 + (long)partCount * (count ?? 1);
        AssetLimits.Check(_entities, AssetLimits.Entities, "or more nodes and instances of primitives");
        if (count is null)
            return null;

        var positions = Values<Vector3>("TRANSLATION");
        var rotations = Values<Quaternion>("ROTATION");
        var scales = Values<Vector3>("SCALE");
        var instances = new Transform[count.Value];
        for (var i = 0; i < instances.Length; i++)
        {
            instances[i] = new Transform
            {
                Position = positions.IsEmpty ? Vector3.Zero : positions[i],
                Rotation = rotations.IsEmpty || rotations[i] == default ? Quaternion.Identity : Quaternion.Normalize(rotations[i]),
                Scale = scales.IsEmpty ? Vector3.One : scales[i],
            };
            if (!float.IsFinite(Vector3.Sum(instances[i].Position + instances[i].Scale) + instances[i].Rotation.Length()))
                throw new InvalidDataException($"Instance {i} of nodes[{node.LogicalIndex}] has a transform that is not finite.");
        }
        return instances;

        ReadOnlySpan<T> Values<T>(string name) where T : unmanaged =>
            attributes!.TryGetValue(name, out var accessor)
                ? document.Accessors.Read<T>(accessor.LogicalIndex, name, name == "ROTATION")
                : [];
    }

    private ModelSkin ReadSkin(Node node, int jointsNeeded)
    {
        var (skin, name) = (node.Skin, $"skins[{node.Skin.LogicalIndex}]");
        AssetLimits.Check(skin.JointsCount, ushort.MaxValue + 1, $"joints in {name}");
        if (jointsNeeded > skin.JointsCount)
            throw new InvalidDataException(
                $"meshes[{node.Mesh.LogicalIndex}] uses joint {jointsNeeded - 1}, out of range for the {skin.JointsCount} of {name}.");
        if (_skins.TryGetValue(skin, out var known))
            return known;

        Matrix4x4[] matrices = skin.GetInverseBindMatricesAccessor() is { } accessor
            ? [.. document.Accessors.Read<Matrix4x4>(accessor.LogicalIndex, $"{name}.inverseBindMatrices")]
            : [.. skin.Joints.Select(_ => Matrix4x4.Identity)];
        if (matrices.Length < skin.JointsCount)
            throw new InvalidDataException($"{name} has {skin.JointsCount} joints, but {matrices.Length} inverse bind matrices.");
        matrices = matrices[..skin.JointsCount];
        if (Array.FindIndex(matrices, each => !float.IsFinite(Vector4.Sum(each.X + each.Y + each.Z + each.W))) is >= 0 and var bad)
            throw new InvalidDataException($"The inverse bind matrix of joint {bad} of {name} is not finite.");
        return _skins[skin] = new ModelSkin([.. skin.Joints.Select(joint => joint.LogicalIndex)], matrices);
    }

    /// <summary>Its aspect ratio is not kept: the picture's own is used, so that nothing is stretched.</summary>
    private Camera ReadLens(SharpGLTF.Schema2.Camera camera)
    {
        switch (camera.Settings)
        {
            case CameraPerspective { VerticalFOV: > 0 and < MathF.PI } lens:
                var near = lens.ZNear > 0 ? lens.ZNear : 0.01f;
                return Camera.Perspective(lens.VerticalFOV, near, lens.ZFar > near ? lens.ZFar : float.PositiveInfinity);
            case CameraOrthographic { YMag: not 0 } lens when lens.ZFar > lens.ZNear
                && float.IsFinite(2 * Math.Abs(lens.YMag) + lens.ZFar - lens.ZNear):
                return Camera.Orthographic(2 * Math.Abs(lens.YMag), lens.ZNear, lens.ZFar);
            default:
                document.Warnings.Add(
                    $"cameras[{camera.LogicalIndex}] can show nothing with its settings, and was given the default ones.");
                return Camera.Perspective();
        }
    }

    private Action<World, Entity> ReadLight(PunctualLight light)
    {
        var (color, intensity) = (Vector3.Max(light.Color, Vector3.Zero), Math.Max(light.Intensity, 0));
        var (range, casts) = (light.Range > 0 ? light.Range : float.PositiveInfinity, options.LightsCastShadows);
        var outer = light.OuterConeAngle > 0 ? Math.Min(light.OuterConeAngle, MathF.PI / 2) : MathF.PI / 4;
        return light.LightType switch
        {
            PunctualLightType.Directional => Adder(new DirectionalLight { Color = color, Intensity = intensity, CastsShadows = casts }),
            PunctualLightType.Point => Adder(new PointLight { Color = color, Intensity = intensity, Range = range, CastsShadows = casts }),
            _ => Adder(new SpotLight
            {
                Color = color,
                Intensity = intensity,
                Range = range,
                CastsShadows = casts,
                InnerAngle = Math.Clamp(light.InnerConeAngle, 0, outer * 0.999f),
                OuterAngle = outer,
            }),
        };

        static Action<World, Entity> Adder<T>(T component) where T : struct => (world, entity) => world.Add(entity, component);
    }
}
