using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Engine.Rendering;

/// <summary>Which shadow casters to keep.</summary>
[Flags]
internal enum Casters { Still = 1, Moving = 2, All = Still | Moving }

/// <summary><c>culling</c> in <c>culling.glsl</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct CullingParameters
{
    public InlineArray4<Vector4> ReceiverPlanes;
    public int ObjectCount;
    public int BatchCount;
    public int DrawCount;
    public Layers Layers;
    public uint ExcludedKeys;
    public int TestsFrustum;
    public float MinPixels;
    public float MaxErrorPixels;
    public int IsMain;
    public Casters Casters;

    public CullingParameters(View view, Layers layers)
    {
        var (resources, settings) = (view.Scene.Resources, view.Scene.Culling);
        (ObjectCount, BatchCount, DrawCount) = (resources.Storage.SlotCount, resources.Batches.Batches.Count, resources.Batches.DrawCount);
        (Layers, ExcludedKeys) = (layers, view.IsShadow ? (uint)(MaterialKey.Blended | MaterialKey.NoShadow) : 0);
        (TestsFrustum, (MinPixels, MaxErrorPixels)) = (settings.Frustum ? 1 : 0, settings.Detail);

        // The shadow filter is three texels wide, and hides about twice what a picture shows.
        MaxErrorPixels *= view.IsShadow ? 2 : 1;
    }

    /// <summary>
    /// Sunlight never crosses a side of the receiver's frustum inwards if it runs outwards, so what lies beyond that side cannot matter.
    /// </summary>
    public void LimitTo(View receiver, View sun)
    {
        // A pixel looks this far around itself for a shadow: the offset along its normal, and the filter.
        const float ReachTexels = 6;
        var (sides, towardsSun) = (receiver.Frustum, sun.ViewToWorld.Z);
        for (var i = 0; i < 4; i++)
            ReceiverPlanes[i] = Vector4.Dot(sides[i], towardsSun) > 0
                ? sides[i] + Vector4.UnitW * ReachTexels / sun.PixelsPerUnit
                : default;
    }
}
