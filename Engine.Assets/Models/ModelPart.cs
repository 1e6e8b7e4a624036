using Engine.Rendering;

namespace Engine.Assets;

/// <summary>A mesh with its material. It keeps no vertices, only the boxes that a scene's bounds are worked out from.</summary>
internal sealed class ModelPart
{
    public ModelPart(Mesh mesh)
    {
        IsMorphed = !mesh.MorphTargets.IsEmpty;
        JointBoxes = [.. Enumerable.Repeat(Box.Empty, mesh.JointCount)];
        for (var i = 0; i < mesh.VertexCount; i++)
        {
            var position = mesh.Positions[i];
            var reach = new Box(position, position);
            foreach (var target in mesh.MorphTargets)
                reach = target.Positions.IsEmpty ? reach : reach.With(position + target.Positions[i]);
            Box = Box.With(reach);
            if (mesh.JointCount == 0)
                continue;

            ReadOnlySpan<int> joints = [mesh.Joints[i].X, mesh.Joints[i].Y, mesh.Joints[i].Z, mesh.Joints[i].W];
            for (var k = 0; k < joints.Length; k++)
                JointBoxes[joints[k]] = JointBoxes[joints[k]].With(mesh.Weights[i][k] > 0 ? reach : Box.Empty);
        }
    }

    public MeshHandle Mesh { get; set; }

    public MaterialHandle Material { get; set; }

    public bool IsMorphed { get; }

    public int JointCount => JointBoxes.Length;

    /// <summary>Around the vertices, with any one morph target applied.</summary>
    public Box Box { get; } = Box.Empty;

    /// <summary>The same, for the vertices that each joint moves.</summary>
    public Box[] JointBoxes { get; }
}
