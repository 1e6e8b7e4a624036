using System.CommandLine;
using Demos.Arcade;
using Demos.Crowd;
using Demos.Cube;
using Demos.CustomMaterial;
using Demos.Lights;
using Demos.Outline;
using Demos.Particles;
using Demos.SplitScreen;
using Demos.Streaming;
using Demos.Stress;
using Demos.Viewing;
using Engine.Hosting;

return new RootCommand("The engine's demos.")
{
    new GameCommand("cube", "A first program: one spinning cube.", CubeDemo.Run),
    StreamingDemo.Command(),
    StressDemo.Command(),
    ArcadeDemo.Command(),
    ViewDemo.Command(),
    LightsDemo.Command(),
    CrowdDemo.Command(),
    CustomMaterialDemo.Command(),
    OutlineDemo.Command(),
    ParticlesDemo.Command(),
    SplitScreenDemo.Command(),
}.Run(args);
