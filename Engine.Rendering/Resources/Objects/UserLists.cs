namespace Engine.Rendering;

/// <summary>For each resource, the objects that use it, linked through arrays so that joining and leaving take constant time.</summary>
internal sealed class UserLists
{
    public const int End = -1;

    private int[] _first = [];
    private (int Previous, int Next)[] _links = [];

    public int First(int resource) => resource < _first.Length ? _first[resource] : End;

    public int Next(int user) => _links[user].Next;

    public void Add(int resource, int user)
    {
        if (resource >= _first.Length)
        {
            var oldLength = _first.Length;
            Array.Resize(ref _first, Math.Max(16, resource * 2));
            _first.AsSpan(oldLength).Fill(End);
        }
        if (user >= _links.Length)
            Array.Resize(ref _links, Math.Max(16, user * 2));
        _links[user] = (End, _first[resource]);
        if (_first[resource] != End)
            _links[_first[resource]].Previous = user;
        _first[resource] = user;
    }

    public void Remove(int resource, int user)
    {
        var (previous, next) = _links[user];
        if (previous == End)
            _first[resource] = next;
        else
            _links[previous].Next = next;
        if (next != End)
            _links[next].Previous = previous;
    }
}
