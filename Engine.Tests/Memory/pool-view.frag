#version 460

layout(location = 0) in vec4 passedColor;
layout(location = 0) out vec4 painted;

void main()
{
    painted = vec4(passedColor.rgb, 1);
}
