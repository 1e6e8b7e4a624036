namespace Engine.Rendering;

/// <summary>A line of the user's code, kept so that an error can point at its cause.</summary>
internal readonly record struct CallSite(string File, int Line)
{
    // Not Path.GetFileName: the caller may have been compiled on a system with the other separator.
    public override string ToString() => Line == 0 ? File : $"{File[(File.LastIndexOfAny(['/', '\\']) + 1)..]}:{Line}";
}
