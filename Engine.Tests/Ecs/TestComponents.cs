namespace Engine.Tests.Ecs;

internal record struct Health(int Value);

internal record struct Armor(int Value);

internal record struct Speed(double Value);

internal record struct Label(string Text);

internal record struct Team(byte Value);

internal record struct Frozen;
