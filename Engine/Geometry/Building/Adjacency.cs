namespace Engine;

/// <summary>For each vertex, the places in an index list where it occurs. Place i belongs to triangle i / 3.</summary>
internal sealed class Adjacency(int vertexCount, int maxIndexCount)
{
    private readonly int[] _starts = new int[vertexCount + 1];
    private readonly int[] _corners = new int[maxIndexCount];

    public ReadOnlySpan<int> this[uint vertex] => _corners.AsSpan(_starts[vertex].._starts[vertex + 1]);

    public static int Next(int corner) => corner % 3 == 2 ? corner - 2 : corner + 1;

    public static int Previous(int corner) => corner % 3 == 0 ? corner + 2 : corner - 1;

    public void Fill(ReadOnlySpan<uint> indices)
    {
        Array.Clear(_starts);
        foreach (uint vertex in indices)
            _starts[vertex]++;
        for (int i = 1; i < _starts.Length; i++)
            _starts[i] += _starts[i - 1];
        for (int corner = indices.Length - 1; corner >= 0; corner--)
            _corners[--_starts[indices[corner]]] = corner;
    }
}
