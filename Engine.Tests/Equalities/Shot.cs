using Engine.Tests.Support;

namespace Engine.Tests.Equalities;

/// <summary>What a scene showed: its picture, and what was under each of its pointers.</summary>
internal sealed record Shot(Picture Picture, Hit[] Hits);

/// <param name="Node">0 for none.</param>
internal readonly record struct Hit(int Node, Vector3 Position);
