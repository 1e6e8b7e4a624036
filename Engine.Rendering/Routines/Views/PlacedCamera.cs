namespace Engine.Rendering;

/// <summary>A camera in this frame, with a transform that has no scale.</summary>
internal readonly record struct PlacedCamera(Camera Camera, Matrix4x4 ViewToWorld);
