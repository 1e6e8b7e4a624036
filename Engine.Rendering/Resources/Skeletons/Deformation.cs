using System.Runtime.InteropServices;

namespace Engine.Rendering;

/// <summary>How many joints and morph weights a skeleton has.</summary>
internal readonly record struct PoseShape(int Joints, int Weights)
{
    public override string ToString() => Weights == 0 ? $"{Joints} joints" : $"{Joints} joints and {Weights} morph weights";
}

/// <summary>What is kept of a skinned or morphed mesh to find its bounds in any pose, without its vertices.</summary>
internal sealed class Deformation
{
    private readonly BoundingSphere _atRest;
    private readonly float _padding;
    private readonly (int Joint, BoundingSphere Moved)[] _joints;
    private readonly float[] _morphReaches;

    private Deformation(Mesh full, MeshLevel[] levels)
    {
        (_atRest, _padding) = (full.Bounds, full.BoundsPadding);
        Needs = new PoseShape(full.JointCount, full.MorphTargets.Length);
        _joints = BoundsOfJoints(levels, full.JointCount);
        _morphReaches = new float[Needs.Weights];
        foreach (var (mesh, _) in levels)
        {
            for (var i = 0; i < _morphReaches.Length; i++)
            {
                foreach (var offset in mesh.MorphTargets[i].Positions)
                    _morphReaches[i] = MathF.Max(_morphReaches[i], offset.Length());
            }
        }
    }

    public PoseShape Needs { get; }

    /// <summary>Null for a mesh that nothing can deform.</summary>
    public static Deformation? Of(Mesh mesh) => mesh.JointCount > 0 || (!mesh.MorphTargets.IsEmpty && mesh.VertexCount > 0)
        ? new Deformation(mesh, MeshGeometry.LevelsOf(mesh))
        : null;

    /// <summary>
    /// A level's morph targets as the skinning pass reads them: for each target, where its offsets of positions, normals and tangents
    /// start, in words from the start of this table; and then those offsets.
    /// </summary>
    public static uint[] PackMorphs(Mesh mesh)
    {
        var words = new uint[MorphWords(mesh)];
        var (entry, next) = (0, 3 * mesh.MorphTargets.Length);
        foreach (var target in words.Length == 0 ? [] : mesh.MorphTargets)
        {
            Append(target.Positions);
            Append(target.Normals);
            Append(target.Tangents);
        }
        return words;

        void Append(ReadOnlySpan<Vector3> offsets)
        {
            words[entry++] = offsets.IsEmpty ? PartOffsets.Absent : (uint)next;
            MemoryMarshal.Cast<Vector3, uint>(offsets).CopyTo(words.AsSpan(next));
            next += 3 * offsets.Length;
        }
    }

    public static long MorphWords(Mesh mesh)
    {
        var words = 0L;
        foreach (var target in mesh.VertexCount == 0 ? [] : mesh.MorphTargets)
            words += 3L * (1L + target.Positions.Length + target.Normals.Length + target.Tangents.Length);
        return words;
    }

    /// <summary>
    /// A skinned vertex is a weighted mean of where its joints take it, so it lies in any sphere around the joints' spheres.
    /// </summary>
    public BoundingSphere BoundsIn(SkeletonEntry skeleton)
    {
        var morphed = 0f;
        for (var i = 0; i < Math.Min(_morphReaches.Length, skeleton.Shape.Weights); i++)
            morphed += MathF.Abs(skeleton.Weights[i]) * _morphReaches[i];
        var joints = skeleton.Joints;
        if (joints.IsEmpty || _joints.Length == 0)
            return Grown(_atRest, morphed);

        var all = default(BoundingSphere);
        for (var i = 0; i < _joints.Length; i++)
        {
            var posed = joints[Math.Min(_joints[i].Joint, joints.Length - 1)].Apply(Grown(_joints[i].Moved, morphed));
            all = i == 0 ? posed : Enclose(all, posed);
        }
        return Grown(all, _padding);
    }

    private static BoundingSphere Grown(BoundingSphere sphere, float by) => sphere with { Radius = sphere.Radius + by };

    private static BoundingSphere Enclose(BoundingSphere a, BoundingSphere b)
    {
        var distance = Vector3.Distance(a.Center, b.Center);
        if (distance <= MathF.Abs(a.Radius - b.Radius))
            return a.Radius >= b.Radius ? a : b;
        var radius = (distance + a.Radius + b.Radius) / 2;
        return new BoundingSphere(Vector3.Lerp(a.Center, b.Center, (radius - a.Radius) / distance), radius);
    }

    private static (int, BoundingSphere)[] BoundsOfJoints(MeshLevel[] levels, int jointCount)
    {
        var moved = new List<Vector3>?[jointCount];
        foreach (var (mesh, _) in levels)
        {
            var joints = MemoryMarshal.Cast<JointIndices, ushort>(mesh.Joints);
            var weights = MemoryMarshal.Cast<Vector4, float>(mesh.Weights);
            for (var i = 0; i < weights.Length; i++)
            {
                if (weights[i] > 0)
                    (moved[joints[i]] ??= []).Add(mesh.Positions[i / 4]);
            }
        }
        var used = moved.Index().Where(joint => joint.Item is not null);
        return [.. used.Select(joint => (joint.Index, BoundingSphere.Around(CollectionsMarshal.AsSpan(joint.Item))))];
    }
}
