using System.Runtime.InteropServices;
using static Engine.Adjacency;

namespace Engine;

/// <summary>
/// Removes triangles by moving one end of an edge onto the other, cheapest first by quadric error. No vertex is invented, so every
/// attribute stays exact. It works in passes over a sorted list, each of which takes a share of what is left: n log n in all.
/// </summary>
internal sealed class Simplifier
{
    // A point with more triangles waits until its neighbours have thinned out; checking each of its edges would be quadratic.
    private const int MaxValence = 48;

    // How much more it costs to bend a border or a seam than the surface.
    private const float EdgeWeight = 4;

    // The cosine of the most that a triangle may turn, in one step or from where it began.
    private const float MinAlignment = 0.25f;

    private enum Kind : byte { Inner, Border, Locked }

    private readonly WeldedSurface _surface;
    private readonly Vector3[] _positions;
    private readonly Adjacency _around;
    private readonly Quadric[] _quadrics;
    private readonly Kind[] _kinds;
    private readonly bool[] _touched;
    private readonly List<float> _costs = [];
    private readonly List<(uint From, uint To)> _edges = [];

    // Of the collapse being tried: the corners at both ends of the edge, in each triangle that has it.
    private readonly List<(int From, int To)> _shared = [];

    public Simplifier(MeshData mesh, BoundingSphere bounds)
    {
        _surface = new(mesh);
        _positions = Array.ConvertAll(mesh.Positions, position => (position - bounds.Center) / bounds.Radius);
        _around = new(_positions.Length, _surface.CornerCount);
        _quadrics = new Quadric[_positions.Length];
        _kinds = new Kind[_positions.Length];
        _touched = new bool[_positions.Length];
        TriangleCount = _surface.CornerCount / 3;
        Survey();
    }

    public int TriangleCount { get; private set; }

    /// <summary>How far a change of colour, skin or custom data has been moved, times its contrast, in bounding radii.</summary>
    public float Smear { get; private set; }

    private uint[] Points => _surface.Points;

    public MeshData ToMesh() => _surface.ToMesh();

    /// <summary>Stops early when almost nothing more can go.</summary>
    public void ReduceTo(int triangleCount)
    {
        for (int before = int.MaxValue; TriangleCount > triangleCount && before - TriangleCount > TriangleCount / 200;)
        {
            before = TriangleCount;
            Pass(triangleCount);
        }
    }

    private void Survey()
    {
        var corners = new Dictionary<(uint, uint), int>(_surface.CornerCount);
        for (int corner = 0; corner < _surface.CornerCount; corner++)
        {
            // Two triangles that run along an edge the same way are not one sheet, and nothing is known to be safe there.
            if (!corners.TryAdd((Points[corner], Points[Next(corner)]), corner))
                _kinds[Points[corner]] = _kinds[Points[Next(corner)]] = Kind.Locked;
        }

        for (int corner = 0; corner < _surface.CornerCount; corner++)
        {
            var (from, to, facing) = (Points[corner], Points[Next(corner)], _surface.Facings[corner / 3]);
            var (start, edge) = (_positions[from], _positions[to] - _positions[from]);
            _quadrics[from].AddPlane(facing, start, Vector3.Cross(edge, _positions[Points[Previous(corner)]] - start).Length());

            bool border = !corners.TryGetValue((to, from), out int twin);
            if (border)
                _kinds[from] = _kinds[from] == Kind.Inner ? Kind.Border : Kind.Locked;
            if (border || _surface.Wedges[corner] != _surface.Wedges[Next(twin)] || _surface.Wedges[twin] != _surface.Wedges[Next(corner)])
            {
                var sideways = Directions.UnitOrZero(Vector3.Cross(edge, facing));
                _quadrics[from].AddPlane(sideways, start, edge.LengthSquared() * EdgeWeight);
                _quadrics[to].AddPlane(sideways, start, edge.LengthSquared() * EdgeWeight);
            }
        }
    }

    private void Pass(int triangleCount)
    {
        _around.Fill(Points.AsSpan(0, _surface.CornerCount));
        Array.Clear(_touched);
        _costs.Clear();
        _edges.Clear();
        for (int corner = 0; corner < _surface.CornerCount; corner++)
        {
            // An inner edge is offered in both directions by its two triangles, but a border has only one.
            Offer(corner, Next(corner));
            if (_kinds[Points[corner]] == Kind.Border)
                Offer(corner, Previous(corner));
        }

        CollectionsMarshal.AsSpan(_costs).Sort(CollectionsMarshal.AsSpan(_edges));

        // A point takes part once a pass, which keeps the costs and the adjacency true. The pass ends after the cheapest
        // part of the list, so that an edge that had to wait is not overtaken by much dearer ones; but only once it has
        // removed a hundredth of the triangles, which bounds the number of passes.
        for (int i = 0, budget = _edges.Count / 4 + 1; i < _edges.Count && budget > 0 && TriangleCount > triangleCount; i++)
        {
            var (from, to) = _edges[i];
            if (_touched[from] || _touched[to])
                budget -= TriangleCount * 3 < _surface.CornerCount * 0.99f ? 1 : 0;
            else if (KeepsTopology(from, to) && KeepsSeams(from) && KeepsFacings(from, to))
                Collapse(from, to);
        }

        _surface.Compact();
    }

    private void Offer(int fromCorner, int toCorner)
    {
        var (from, to) = (Points[fromCorner], Points[toCorner]);
        if (_kinds[from] == Kind.Locked || _around[from].Length > MaxValence || _around[to].Length > MaxValence)
            return;

        double weight = Math.Max(_quadrics[from].Weight + _quadrics[to].Weight, double.Epsilon);
        double error = (_quadrics[from].At(_positions[to]) + _quadrics[to].At(_positions[to])) / weight;

        // Where all is flat and plain, the last term takes short edges first, which keeps triangles well shaped.
        float contrast = _surface.Contrast(_surface.Wedges[fromCorner], _surface.Wedges[toCorner]);
        _costs.Add((float)error + Vector3.DistanceSquared(_positions[from], _positions[to]) * (contrast * contrast + 1e-5f));
        _edges.Add((from, to));
    }

    /// <summary>A border moves only along itself, no piece vanishes, and no hole or handle is pinched shut.</summary>
    private bool KeepsTopology(uint from, uint to)
    {
        _shared.Clear();
        Span<uint> neighbours = stackalloc uint[2 * MaxValence];
        int count = 0;
        foreach (int corner in _around[from])
        {
            if (_surface.IsRemoved(corner))
                continue;

            var (next, previous) = (Points[Next(corner)], Points[Previous(corner)]);
            (neighbours[count++], neighbours[count++]) = (next, previous);
            if (next == to || previous == to)
                _shared.Add((corner, next == to ? Next(corner) : Previous(corner)));
        }

        if (_shared.Count != (_kinds[from] == Kind.Border ? 1 : 2))
            return false;

        // The two ends may have no neighbour in common but the tips of the triangles that go, and no triangle may join those.
        var (firstTip, lastTip) = (Tip(_shared[0]), Tip(_shared[^1]));
        bool anyLeft = count > 2 * _shared.Count;
        foreach (int corner in _around[to])
        {
            if (_surface.IsRemoved(corner) || Points[Next(corner)] == from || Points[Previous(corner)] == from)
                continue;

            var (next, previous) = (Points[Next(corner)], Points[Previous(corner)]);
            bool nextIsTip = next == firstTip || next == lastTip, previousIsTip = previous == firstTip || previous == lastTip;
            if ((nextIsTip && previousIsTip)
                || (!nextIsTip && neighbours[..count].Contains(next))
                || (!previousIsTip && neighbours[..count].Contains(previous)))
            {
                return false;
            }

            anyLeft = true;
        }

        return anyLeft;

        uint Tip((int From, int To) edge) => Points[edge.To == Next(edge.From) ? Previous(edge.From) : Next(edge.From)];
    }

    /// <summary>Each wedge of the point has a wedge of its own to go to, which holds only off a seam or along one.</summary>
    private bool KeepsSeams(uint from)
    {
        var wedges = _surface.Wedges;
        var (first, last) = (_shared[0], _shared[^1]);
        foreach (int corner in _around[from])
        {
            if (!_surface.IsRemoved(corner) && wedges[corner] != wedges[first.From] && wedges[corner] != wedges[last.From])
                return false;
        }

        return (wedges[first.From] == wedges[last.From]) == (wedges[first.To] == wedges[last.To]);
    }

    private bool KeepsFacings(uint from, uint to)
    {
        foreach (int corner in _around[from])
        {
            if (_surface.IsRemoved(corner) || corner == _shared[0].From || corner == _shared[^1].From)
                continue;

            var (b, c) = (_positions[Points[Next(corner)]], _positions[Points[Previous(corner)]]);
            Vector3 before = Vector3.Cross(c - b, _positions[from] - b), after = Vector3.Cross(c - b, _positions[to] - b);
            bool flattens = after.LengthSquared() <= before.LengthSquared() * 1e-6f;
            if (flattens || Turns(before, after) || Turns(_surface.Facings[corner / 3], after))
                return false;
        }

        return true;

        static bool Turns(Vector3 a, Vector3 b) => Vector3.Dot(a, b) < MinAlignment * a.Length() * b.Length();
    }

    private void Collapse(uint from, uint to)
    {
        var (wedges, shadings) = (_surface.Wedges, _surface.Shadings);
        foreach (var edge in _shared)
        {
            float contrast = _surface.Contrast(wedges[edge.From], wedges[edge.To]);
            Smear = MathF.Max(Smear, Vector3.Distance(_positions[from], _positions[to]) * contrast);
            _surface.Remove(edge.From);
        }

        foreach (int corner in _around[from])
        {
            if (_surface.IsRemoved(corner))
                continue;

            // A normal with no counterpart at the other end, as in a faceted mesh, travels with its corner.
            Points[corner] = to;
            Follow(wedges, corner);
            Follow(shadings, corner);
        }

        _quadrics[to].Add(_quadrics[from]);
        _touched[from] = _touched[to] = true;
        TriangleCount -= _shared.Count;
    }

    private void Follow(uint[] vertices, int corner)
    {
        var edge = vertices[corner] == vertices[_shared[0].From] ? _shared[0] : _shared[^1];
        if (vertices[corner] == vertices[edge.From])
            vertices[corner] = vertices[edge.To];
    }
}
