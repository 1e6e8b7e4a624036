namespace Engine.Rendering;

/// <summary>A camera in this frame, with a transform that has no scale.</summary>
internal readonly record struct PlacedCamera(Camera Camera, Matrix4x4 ViewToWorld)
{
    public static Matrix4x4 WithoutScale(in Matrix4x4 transform) =>
        Matrix4x4.CreateWorld(transform.Translation, -transform.Z.AsVector3(), transform.Y.AsVector3());
}
