namespace Engine.Hosting;

[Flags]
internal enum ButtonState : byte { Down = 1, Pressed = 2, Released = 4 }

/// <summary>The buttons of one device. It keeps changes as well as states, so that a tap between two frames is not lost.</summary>
internal sealed class ButtonStates(int count)
{
    private readonly ButtonState[] _states = new ButtonState[count];

    public bool Has(int button, ButtonState state) => (uint)button < _states.Length && (_states[button] & state) != 0;

    public void Set(int button, bool isDown)
    {
        if ((uint)button < _states.Length && Has(button, ButtonState.Down) != isDown)
            _states[button] = (_states[button] ^ ButtonState.Down) | (isDown ? ButtonState.Pressed : ButtonState.Released);
    }

    public void ForgetChanges()
    {
        foreach (ref var state in _states.AsSpan())
            state &= ButtonState.Down;
    }
}
