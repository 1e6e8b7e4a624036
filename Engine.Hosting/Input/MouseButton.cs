namespace Engine.Hosting;

/// <summary>A button of the mouse.</summary>
public enum MouseButton
{
    /// <summary>The primary button, also where the user has swapped the two.</summary>
    Left,

    /// <summary>The secondary button.</summary>
    Right,

    /// <summary>Often the wheel.</summary>
    Middle,

    /// <summary>The nearer of the two side buttons.</summary>
    Back,

    /// <summary>The farther of the two side buttons.</summary>
    Forward,
}
