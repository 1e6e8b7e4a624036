using Engine;
using Engine.Hosting;

namespace Demos.Arcade;

internal enum Phase { Title, Playing, Paused, Lost }

/// <summary>The rules: waves, score, losing and starting again. Behind the title, the robot plays by itself.</summary>
internal sealed class Match
{
    private const float WaveSeconds = 10;
    private const int KillsForNova = 120;
    private const int TitleWave = 30, TitleHeadStart = 290;

    private static readonly QueryDescription Passing = new QueryDescription().WithAny<Beetle, Lifetime>();

    private readonly World _world;
    private readonly Arena _arena;
    private readonly int _firstWave;
    private readonly Random _random = new(7);
    private readonly CommandBuffer _commands;
    private readonly Effects _effects;
    private int _killsAtLastNova;

    public Match(Game game, Arena arena, int firstWave)
    {
        (_world, _arena, _firstWave, _commands) = (game.World, arena, firstWave, new CommandBuffer(game.World));
        _effects = new Effects(game, _commands, _random);
        Hero = new Hero(game);
        Swarm = new Swarm(game, _commands, _effects, _random);
        Weapons = new Weapons(game, _commands, Swarm, _random);

        // So that the first frame already shows a battle.
        Begin(Phase.Title, TitleWave);
        for (var step = -TitleHeadStart; step < 0; step++)
            Step(new GameTime(1f / 60, step / 60.0, step), default);
    }

    public Hero Hero { get; }

    public Swarm Swarm { get; }

    public Weapons Weapons { get; }

    public Phase Phase { get; private set; }

    public int Wave { get; private set; }

    public float SecondsInWave { get; private set; }

    public int Score { get; private set; }

    public int Best { get; private set; }

    /// <summary>From 0 to 1, at which it can be fired.</summary>
    public float NovaCharge => MathF.Min((Swarm.Kills - _killsAtLastNova) / (float)KillsForNova, 1);

    public void Step(GameTime time, Intent intent)
    {
        if (intent.Starts && Phase is Phase.Title or Phase.Lost)
            Begin(Phase.Playing, _firstWave);
        else if (intent.Pauses && Phase is Phase.Playing or Phase.Paused)
            Phase = Phase == Phase.Paused ? Phase.Playing : Phase.Paused;
        if (Phase == Phase.Paused)
        {
            Hero.Step(default, 0);
            return;
        }

        intent = Phase switch { Phase.Title => Autopilot((float)time.Total), Phase.Lost => default, _ => intent };
        Hero.Step(intent, time.Delta);
        Swarm.Step(time, Hero.Position, keepsAway: Phase != Phase.Playing);
        if (Phase != Phase.Lost)
            Fight(time, intent);
        Weapons.Step(time);
        _effects.Step(time.Delta);
        _commands.Playback();
        if (Phase == Phase.Playing)
            (Score, Best) = (Swarm.Points, Math.Max(Best, Swarm.Points));
    }

    public void Pause() => Phase = Phase == Phase.Playing ? Phase.Paused : Phase;

    private static Intent Autopilot(float seconds) =>
        new(Ground.Direction(seconds * 0.9f) * 0.35f, Ground.Direction(0.15f + (seconds * 1.7f)), Fires: true);

    private void Begin(Phase phase, int wave)
    {
        _world.Destroy(Passing);
        Hero.Revive();
        Swarm.ResetCounts();
        (Phase, Wave, SecondsInWave, Score, _killsAtLastNova) = (phase, wave, 0, 0, -KillsForNova);
    }

    private void Fight(GameTime time, Intent intent)
    {
        if (SecondsInWave >= WaveSeconds)
            (Wave, SecondsInWave) = (Phase == Phase.Title ? Wave : Wave + 1, 0);
        var arriving = (SecondsInWave == 0 ? 40 * Wave : 0) + (5 * Wave * time.Delta);
        Swarm.Spawn((int)(arriving + _random.NextSingle()), Wave, Hero.Position, time);
        SecondsInWave += time.Delta;

        if (intent.Fires)
            Weapons.Fire(Hero.Position, Hero.Aim, bolts: Math.Min(2 + Wave, 13));
        if (intent.Nova && NovaCharge == 1)
        {
            _killsAtLastNova = Swarm.Kills;
            Weapons.FireNova(Hero.Position);
            _arena.Ripple(Hero.Position, time);
        }

        if (Phase != Phase.Playing || Swarm.Find(Hero.Position, Hero.Radius) is null || !Hero.TryHurt())
            return;

        // A hit throws the swarm back, which gives the player room to recover.
        Swarm.Blast(Hero.Position, radius: 3, time);
        _effects.Burst(Hero.Position, _effects.HeroGlow, sparks: Hero.Health == 0 ? 200 : 40, speed: 9);
        _arena.Ripple(Hero.Position, time);
        if (Hero.Health == 0)
            Phase = Phase.Lost;
    }
}
