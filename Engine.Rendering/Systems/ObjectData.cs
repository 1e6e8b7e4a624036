namespace Engine.Rendering;

/// <summary>A component with four floats that the entity's material reads as <c>objectData</c>, to vary objects that share it.</summary>
/// <param name="Value">Whatever the shader takes it to mean.</param>
public record struct ObjectData(Vector4 Value);
