using Engine.Rendering;

namespace Engine.Tests.Routines;

public class AffineTests
{
    [Test]
    public void EveryVectorFormMatchesTheScalarReference()
    {
        var random = new Random(2);
        for (var i = 0; i < 1000; i++)
        {
            var transform = new Transform
            {
                Position = Next() * 100,
                Rotation = Quaternion.Normalize(new Quaternion(Next(), Next().X)),
                Scale = Next() * 3,
            };
            var point = Next();
            var expected = Vector3.Transform(point * transform.Scale, transform.Rotation) + transform.Position;
            Affine[] forms =
            [
                Affine.RowByRow(transform), Affine.TwoRowsAtOnce(transform), Affine.AllRowsAtOnce(transform),
                Affine.From(transform.ToMatrix()),
            ];
            foreach (var affine in forms)
            {
                Assert.That(Vector3.Distance(affine.Apply(point), expected), Is.LessThan(1e-4f), $"{transform}");
                Assert.That(affine.Translation, Is.EqualTo(transform.Position));
            }
        }

        Vector3 Next() => new Vector3(random.NextSingle(), random.NextSingle(), random.NextSingle()) * 2 - Vector3.One;
    }
}
