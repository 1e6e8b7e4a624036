namespace Engine.Benchmarks;

/// <summary>The same town and views in MonoGame and three.js, on drivers that do nothing, so that only their CPU time is left.</summary>
internal static class PeerCases
{
    private static readonly string Sources = Path.Combine(Bench.Root, "Engine.Benchmarks", "Peers");

    public static void Run(Bench bench)
    {
        var table = bench.AddTable("Beside the peers", "CPU time a frame", "Still, ms", "Floors", "All moving, ms", "Floors", "Draw calls");
        var (still, moving) = (RunEngine(0, frames: 40_000), RunEngine(100, frames: 6000));
        var floor = (still["copyFloorMs"] + moving["copyFloorMs"]) / 2;
        table.Note = $"{bench.Objects:N0} objects and four views. The copy floor is {Table.Format(floor)} ms.";
        Add("Engine", still["cpuMs"], moving["cpuMs"], null);

        var (town, seconds) = (Bench.Output("town.json"), bench.IsQuick ? "0.5" : "3");
        TownExport.Write(town, bench.Objects);
        bench.Try("three.js", () =>
        {
            var script = InstallThree();
            foreach (var kind in (string[])["InstancedMesh", "BatchedMesh", "Mesh"])
                AddPeer($"three.js {kind}", "node", script, town, kind, seconds);
        });
        bench.Try("MonoGame", () =>
        {
            if (!OperatingSystem.IsLinux())
                throw new CaseFailedException("It needs Xvfb and Mesa's driver that does nothing, and so Linux.");
            var folder = Bench.Output("monogame");
            Child.Run("Building the MonoGame peer", "dotnet", "build", Path.Combine(Sources, "MonoGame"), "-c", "Release", "-o", folder,
                "-v", "q", "--disable-build-servers");
            AddPeer("MonoGame, a draw per object", "xvfb-run", "-a", "env", "GALLIUM_NOOP=1", "dotnet",
                Path.Combine(folder, "MonoGamePeer.dll"), town, seconds);
        });

        // A few seconds each, so that the runtime has optimised the frame before the part that counts.
        Outcome RunEngine(int percent, int frames) =>
            bench.Stress($"--cpu-only --objects {bench.Objects} --moving {percent} --frames {bench.Sized(frames)}");

        void AddPeer(string name, string program, params string[] arguments)
        {
            var run = Child.RunForReport(name, program, arguments);
            Add(name, run["stillMs"], run["movingMs"], run["drawCalls"]);
        }

        void Add(string name, double stillMs, double movingMs, double? drawCalls)
        {
            table.Add(name, stillMs, stillMs / floor, movingMs, movingMs / floor, drawCalls);
            bench.Chart.Add($"CPU time a frame for {bench.Objects:N0} still objects, in ms", name, stillMs, isOurs: drawCalls is null);
            bench.Chart.Add($"CPU time a frame for {bench.Objects:N0} moving objects, in ms", name, movingMs, isOurs: drawCalls is null);
        }
    }

    /// <summary>Into a copy of the peer, so that the sources stay clean. Gives the script to run.</summary>
    private static string InstallThree()
    {
        var folder = Directory.CreateDirectory(Bench.Output("three")).FullName;
        foreach (var file in Directory.GetFiles(Path.Combine(Sources, "Three")))
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)), overwrite: true);
        Child.Run("Installing three.js", "npm", "install", "--prefix", folder, "--no-package-lock", "--no-audit", "--no-fund",
            "--ignore-scripts");
        return Path.Combine(folder, "town.mjs");
    }
}
