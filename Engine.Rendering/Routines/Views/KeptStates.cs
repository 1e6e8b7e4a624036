namespace Engine.Rendering;

/// <summary>What routines keep from one frame to the next. Whatever missed a frame is disposed, so it is never out of date.</summary>
internal sealed class KeptStates
{
    private readonly List<(int Owner, string Name, IDisposable State, bool IsUsed)> _states = [];

    public T Get<T>(int owner, string name) where T : class, IDisposable, new()
    {
        for (var i = 0; i < _states.Count; i++)
        {
            if (_states[i] is { State: T state } entry && entry.Owner == owner && entry.Name == name)
            {
                _states[i] = entry with { IsUsed = true };
                return state;
            }
        }

        _states.Add((owner, name, new T(), true));
        return (T)_states[^1].State;
    }

    /// <param name="wasDrawn">False if the frame's commands did not run, so that no state holds what it believes it does.</param>
    public void EndFrame(bool wasDrawn)
    {
        for (var i = _states.Count - 1; i >= 0; i--)
        {
            var entry = _states[i];
            _states[i] = entry with { IsUsed = false };
            if (wasDrawn && entry.IsUsed)
                continue;

            _states.RemoveAt(i);
            entry.State.Dispose();
        }
    }
}
