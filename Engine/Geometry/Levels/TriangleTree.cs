namespace Engine;

/// <summary>A hierarchy of boxes over a mesh's primitives, to find one near a point. Lines and points are thin triangles.</summary>
internal sealed class TriangleTree
{
    private const int LeafSize = 4;

    // An inner node has no triangles. Its first child follows it, and Start is its second.
    private readonly record struct Node(Vector3 Min, Vector3 Max, int Start, int Count);

    private readonly List<Node> _nodes = [];

    public TriangleTree(Mesh mesh)
    {
        int corners = mesh.Topology switch { Topology.Triangles => 3, Topology.Lines => 2, _ => 1 };
        var positions = mesh.Positions;
        Triangles = new Triangle[mesh.Indices.Length / corners];
        for (int i = 0; i < Triangles.Length; i++)
        {
            var indices = mesh.Indices.Slice(i * corners, corners);
            Triangles[i] = new(positions[(int)indices[0]], positions[(int)indices[corners / 2]], positions[(int)indices[^1]]);
        }

        AddNode(0, Triangles.Length);
    }

    /// <summary>In an order that keeps neighbours together.</summary>
    public Triangle[] Triangles { get; }

    public float Diagonal => Vector3.Distance(_nodes[0].Min, _nodes[0].Max);

    /// <summary>The squared distance to the nearest triangle, or to the first one found within <paramref name="nearEnough"/>.</summary>
    /// <param name="nearEnough">A squared distance.</param>
    /// <param name="triangle">A guess going in, and the triangle found coming out.</param>
    public float DistanceSquared(Vector3 point, float nearEnough, ref int triangle)
    {
        float best = Triangles[triangle].DistanceSquared(point);
        Search(0, point, nearEnough, ref best, ref triangle);
        return best;
    }

    private void Search(int index, Vector3 point, float nearEnough, ref float best, ref int triangle)
    {
        if (best <= nearEnough)
            return;

        var node = _nodes[index];
        for (int i = node.Start; i < node.Start + node.Count; i++)
        {
            float squared = Triangles[i].DistanceSquared(point);
            if (squared < best)
                (best, triangle) = (squared, i);
        }

        if (node.Count > 0)
            return;

        var (near, far) = (index + 1, node.Start);
        var (toNear, toFar) = (BoxDistanceSquared(near, point), BoxDistanceSquared(far, point));
        if (toFar < toNear)
            (near, far, toNear, toFar) = (far, near, toFar, toNear);
        if (toNear < best)
            Search(near, point, nearEnough, ref best, ref triangle);
        if (toFar < best)
            Search(far, point, nearEnough, ref best, ref triangle);
    }

    private float BoxDistanceSquared(int node, Vector3 point) =>
        Vector3.DistanceSquared(point, Vector3.ClampNative(point, _nodes[node].Min, _nodes[node].Max));

    private int AddNode(int start, int count)
    {
        var triangles = Triangles.AsSpan(start, count);
        Vector3 min = Vector3.PositiveInfinity, max = Vector3.NegativeInfinity, low = min, high = max;
        foreach (var (a, b, c) in triangles)
        {
            min = Vector3.MinNative(Vector3.MinNative(min, a), Vector3.MinNative(b, c));
            max = Vector3.MaxNative(Vector3.MaxNative(max, a), Vector3.MaxNative(b, c));
            (low, high) = (Vector3.MinNative(low, a + b + c), Vector3.MaxNative(high, a + b + c));
        }

        int index = _nodes.Count;
        _nodes.Add(new(min, max, start, count));
        if (count <= LeafSize)
            return index;

        var spread = high - low;
        int axis = spread.X >= spread.Y && spread.X >= spread.Z ? 0 : spread.Y >= spread.Z ? 1 : 2, below = 0;
        float middle = (low[axis] + high[axis]) / 2;
        for (int i = 0; i < count; i++)
        {
            if ((triangles[i].A + triangles[i].B + triangles[i].C)[axis] < middle)
            {
                (triangles[i], triangles[below]) = (triangles[below], triangles[i]);
                below++;
            }
        }

        if (below == 0 || below == count)
            below = count / 2;
        AddNode(start, below);
        int second = AddNode(start + below, count - below);
        _nodes[index] = new(min, max, second, 0);
        return index;
    }
}
