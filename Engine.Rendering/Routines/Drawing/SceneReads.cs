namespace Engine.Rendering;

/// <summary>Declares what a pass reads of the scene, of which the graph itself knows nothing.</summary>
public static class SceneReads
{
    /// <summary>Declares that the pass draws a list.</summary>
    public static GraphPass Reads(this GraphPass pass, DrawList objects)
    {
        ArgumentNullException.ThrowIfNull(objects);
        return objects.DeclareIn(pass);
    }

    /// <summary>Declares that the pass uses <c>engine/lighting.glsl</c>, as every lit material does.</summary>
    public static GraphPass ReadsLighting(this GraphPass pass, View view)
    {
        ArgumentNullException.ThrowIfNull(view);
        return view.Lighting.DeclareIn(pass.Reads(view.Uniforms));
    }
}
