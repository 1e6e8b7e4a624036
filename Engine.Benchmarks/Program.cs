using System.CommandLine;
using Engine.Benchmarks;
using Engine.Hosting;

var groups = new OrderedDictionary<string, Action<Bench>>
{
    ["cpu"] = CpuCases.Run,
    ["peers"] = PeerCases.Run,
    ["gpu"] = GpuCases.Run,
    ["growth"] = GrowthCases.Run,
    ["million"] = GpuCases.DrawAMillion,
    ["micro"] = MicroCases.Run,
};

var only = new Option<string[]>("--only") { Description = "The groups to run. Default: all.", AllowMultipleArgumentsPerToken = true };
var quick =
    new Option<bool>("--quick") { Description = "A tenth of the sizes and short runs, to see that each case works. No target is judged." };
var device = new Option<string>("--device")
{
    HelpName = "NAME",
    Description = "Default: lavapipe for the gpu group, and the best there is for others."
};
var root = new RootCommand("Measures the engine and its peers, and writes a table and a chart under artifacts/bench.")
{
    only.AcceptOnlyFromAmong([.. groups.Keys]), quick, device, GrowthScenes.Command(),
};
root.SetAction(given =>
{
    var bench = new Bench(given.GetValue(quick), given.GetValue(device));
    foreach (var (name, run) in groups)
    {
        if (given.GetValue(only) is not [_, ..] chosen || chosen.Contains(name))
            bench.Try($"The {name} group", () => run(bench));
    }
    return bench.Finish();
});
return root.Run(args);
