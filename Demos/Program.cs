using System.CommandLine;
using Demos.Cube;
using Demos.Stress;
using Engine.Hosting;

return new RootCommand("The engine's demos.")
{
    new GameCommand("cube", "A first program: one spinning cube.", CubeDemo.Run),
    StressDemo.Command(),
}.Run(args);
