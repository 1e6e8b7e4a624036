using SharpGLTF.Schema2;

namespace Engine.Assets;

/// <summary>Turns the indices of any of glTF's seven modes into lists of whole primitives.</summary>
internal static class PrimitiveIndices
{
    public static Topology TopologyOf(PrimitiveType mode) => mode switch
    {
        PrimitiveType.POINTS => Topology.Points,
        PrimitiveType.LINES or PrimitiveType.LINE_LOOP or PrimitiveType.LINE_STRIP => Topology.Lines,
        _ => Topology.Triangles,
    };

    /// <summary>The length of the list. What is left over from the last primitive is dropped, as a GPU would.</summary>
    public static long ListLength(PrimitiveType mode, long count) => mode switch
    {
        PrimitiveType.POINTS => count,
        PrimitiveType.LINES => count / 2 * 2,
        PrimitiveType.LINE_LOOP => count < 2 ? 0 : count * 2,
        PrimitiveType.LINE_STRIP => Math.Max(count - 1, 0) * 2,
        PrimitiveType.TRIANGLES => count / 3 * 3,
        _ => Math.Max(count - 2, 0) * 3,
    };

    /// <param name="indices">Null takes the vertices in order.</param>
    public static uint[] ToList(PrimitiveType mode, uint[]? indices, int vertexCount)
    {
        var count = indices?.Length ?? vertexCount;
        var list = new uint[ListLength(mode, count)];
        for (var i = 0; i < list.Length; i++)
        {
            var (triangle, corner) = Math.DivRem(i, 3);
            var source = mode switch
            {
                PrimitiveType.LINE_LOOP or PrimitiveType.LINE_STRIP => (i + 1) / 2 % count,

                // Every other triangle of a strip is turned over, so that all face the same way.
                PrimitiveType.TRIANGLE_STRIP => triangle + (triangle % 2 == 0 || corner == 0 ? corner : 3 - corner),
                PrimitiveType.TRIANGLE_FAN => corner == 2 ? 0 : triangle + corner + 1,
                _ => i,
            };
            list[i] = indices is null ? (uint)source : indices[source];
        }
        return list;
    }

    /// <summary>Renumbers a list to count only the vertices that it uses: exporters let many primitives share one large set.</summary>
    /// <returns>The old number of each vertex that is kept, in their old order.</returns>
    public static uint[] Compact(uint[] list, int vertexCount)
    {
        if (list.Length < vertexCount / 8)
        {
            uint[] few = [.. list.Distinct().Order()];
            foreach (ref var index in list.AsSpan())
                index = (uint)Array.BinarySearch(few, index);
            return few;
        }

        var numbers = new uint[vertexCount];
        foreach (var index in list)
            numbers[index] = 1;
        var kept = new List<uint>(vertexCount);
        for (uint vertex = 0; vertex < vertexCount; vertex++)
        {
            if (numbers[vertex] == 0)
                continue;
            numbers[vertex] = (uint)kept.Count;
            kept.Add(vertex);
        }
        foreach (ref var index in list.AsSpan())
            index = numbers[index];
        return [.. kept];
    }
}
