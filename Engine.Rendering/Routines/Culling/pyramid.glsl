// The farthest depth in each tile of the view, at three sizes of tile, one level after another in one buffer.
#include <engine/view.glsl>

const uint PYRAMID_LEVELS = 3;

// Tiles are 4, 16 and 64 pixels wide.
uint tileShift(uint level)
{
    return 2 * level + 2;
}

uvec2 tileCount(uint level)
{
    return ((uvec2(view.size) - 1) >> tileShift(level)) + 1;
}

uint firstTile(uint level)
{
    return (level > 0 ? tileCount(0).x * tileCount(0).y : 0) + (level > 1 ? tileCount(1).x * tileCount(1).y : 0);
}
