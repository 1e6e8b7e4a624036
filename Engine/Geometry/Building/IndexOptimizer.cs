namespace Engine;

/// <summary>
/// Orders triangles so that a GPU finds most vertices already shaded, in linear time. It draws all that is left around one vertex,
/// then moves to the oldest neighbour that will stay in the cache while its own triangles are drawn (the idea of Tipsify).
/// </summary>
internal static class IndexOptimizer
{
    // An order made for a small cache is good for a larger one too, but not the other way round.
    private const int CacheSize = 16;

    public static uint[] Reorder(uint[] indices, int vertexCount)
    {
        var around = new Adjacency(vertexCount, indices.Length);
        around.Fill(indices);
        var undrawn = new int[vertexCount];
        foreach (uint vertex in indices)
            undrawn[vertex]++;

        var ordered = new List<uint>(indices.Length);
        var drawn = new bool[indices.Length / 3];
        var shadedAt = new int[vertexCount];
        var recent = new Stack<uint>();
        int clock = CacheSize + 1, fanStart = 0, unvisited = 0;
        while (ordered.Count < indices.Length)
        {
            uint center = NextCenter();
            fanStart = ordered.Count;
            foreach (int corner in around[center])
            {
                if (drawn[corner / 3])
                    continue;

                drawn[corner / 3] = true;
                foreach (uint vertex in indices.AsSpan(corner / 3 * 3, 3))
                {
                    ordered.Add(vertex);
                    recent.Push(vertex);
                    undrawn[vertex]--;
                    if (clock - shadedAt[vertex] > CacheSize)
                        shadedAt[vertex] = clock++;
                }
            }
        }

        return [.. ordered];

        uint NextCenter()
        {
            var (best, oldest) = (0u, 0);
            for (int i = fanStart; i < ordered.Count; i++)
            {
                int age = clock - shadedAt[ordered[i]], left = undrawn[ordered[i]];
                if (left > 0 && age > oldest && age + 2 * left <= CacheSize)
                    (best, oldest) = (ordered[i], age);
            }

            if (oldest > 0)
                return best;
            while (recent.TryPop(out uint vertex))
            {
                if (undrawn[vertex] > 0)
                    return vertex;
            }

            while (drawn[unvisited])
                unvisited++;
            return indices[unvisited * 3];
        }
    }
}
