using System.Runtime.InteropServices;
using Microsoft.Xna.Framework;
using Microsoft.Xna.Framework.Graphics;

namespace MonoGamePeer;

internal sealed record Town(
    float[] Eye, float[] Target, float[] Sun, float[][] Cascades, TownMesh[] Meshes, TownTexture[] Textures, TownMaterial[] Materials,
    TownObject[] Objects);

internal sealed record TownMesh(float[] Positions, float[] Normals, float[] TexCoords, float[] Colors, int[] Indices);

internal sealed record TownTexture(int Size, byte[] Pixels);

internal sealed record TownMaterial(float[] Color, int Texture);

internal sealed record TownObject(int Mesh, int Material, float[] Matrix);

/// <summary>
/// A draw for each object in each view's frustum, sorted so that buffers and textures change seldom. The stock effect cannot read
/// shadow maps, so they are drawn but not used, which is in MonoGame's favour.
/// </summary>
internal sealed class TownScene
{
    private readonly GraphicsDevice _device;
    private readonly Town _town;
    private readonly (VertexBuffer Vertices, IndexBuffer Indices, BoundingSphere Bounds)[] _meshes;
    private readonly Texture2D[] _textures;
    private readonly Item[] _items;
    private readonly List<View> _views = [];

    public TownScene(GraphicsDevice device, Town town)
    {
        (_device, _town) = (device, town);
        _meshes = [.. town.Meshes.Select(Upload)];
        _textures = [.. town.Textures.Select(Upload)];
        _items = [.. town.Objects.OrderBy(item => (item.Mesh, item.Material)).Select(Place)];

        foreach (var cascade in town.Cascades)
        {
            var (center, radius) = (At<Vector3>(cascade), cascade[3]);
            var effect = new BasicEffect(device)
            {
                View = Matrix.CreateLookAt(center - At<Vector3>(town.Sun) * radius, center, Vector3.Up),
                Projection = Matrix.CreateOrthographic(2 * radius, 2 * radius, 0, 2 * radius),
            };
            _views.Add(new View(effect, new RenderTarget2D(device, 2048, 2048, false, SurfaceFormat.Single, DepthFormat.Depth16)));
        }

        var lit = new BasicEffect(device)
        {
            View = Matrix.CreateLookAt(At<Vector3>(town.Eye), At<Vector3>(town.Target), Vector3.Up),
            Projection = Matrix.CreatePerspectiveFieldOfView(MathF.PI / 3, 16f / 9, 0.3f, 100_000),
            LightingEnabled = true,
            TextureEnabled = true,
            VertexColorEnabled = true,
        };
        lit.DirectionalLight0.Direction = At<Vector3>(town.Sun);
        _views.Add(new View(lit, null));
    }

    public void Lift(float rise)
    {
        foreach (ref var item in _items.AsSpan())
        {
            item.World.M42 += rise;
            item.Bounds.Center.Y += rise;
        }
    }

    public void Draw()
    {
        foreach (var (effect, target) in _views)
        {
            _device.SetRenderTarget(target);
            _device.Clear(Color.White);
            Draw(effect, new BoundingFrustum(effect.View * effect.Projection));
        }
    }

    private static T At<T>(float[] numbers, int index = 0) where T : struct => MemoryMarshal.Cast<float, T>(numbers.AsSpan())[index];

    private void Draw(BasicEffect effect, BoundingFrustum frustum)
    {
        var (mesh, material, pass) = (-1, -1, effect.CurrentTechnique.Passes[0]);
        foreach (ref var item in _items.AsSpan())
        {
            frustum.Intersects(ref item.Bounds, out var isVisible);
            if (!isVisible)
                continue;
            if (item.Mesh != mesh)
            {
                mesh = item.Mesh;
                _device.SetVertexBuffer(_meshes[mesh].Vertices);
                _device.Indices = _meshes[mesh].Indices;
            }
            if (item.Material != material && effect.TextureEnabled)
            {
                material = item.Material;
                (effect.DiffuseColor, effect.Texture) =
                    (At<Vector3>(_town.Materials[material].Color), _textures[_town.Materials[material].Texture]);
            }
            effect.World = item.World;
            pass.Apply();
            _device.DrawIndexedPrimitives(PrimitiveType.TriangleList, 0, 0, _meshes[mesh].Indices.IndexCount / 3);
        }
    }

    private Item Place(TownObject item) =>
        new()
        {
            Mesh = item.Mesh,
            Material = item.Material,
            World = At<Matrix>(item.Matrix),
            Bounds = _meshes[item.Mesh].Bounds.Transform(At<Matrix>(item.Matrix))
        };

    private Texture2D Upload(TownTexture image)
    {
        var texture = new Texture2D(_device, image.Size, image.Size);
        texture.SetData(image.Pixels);
        return texture;
    }

    private (VertexBuffer, IndexBuffer, BoundingSphere) Upload(TownMesh mesh)
    {
        var data = new VertexPositionColorNormalTexture[mesh.Positions.Length / 3];
        for (var i = 0; i < data.Length; i++)
            data[i] = new(At<Vector3>(mesh.Positions, i), new Color(At<Vector4>(mesh.Colors, i)), At<Vector3>(mesh.Normals, i),
                At<Vector2>(mesh.TexCoords, i));
        var vertices = new VertexBuffer(_device, VertexPositionColorNormalTexture.VertexDeclaration, data.Length, BufferUsage.WriteOnly);
        var indices = new IndexBuffer(_device, IndexElementSize.ThirtyTwoBits, mesh.Indices.Length, BufferUsage.WriteOnly);
        vertices.SetData(data);
        indices.SetData(mesh.Indices);
        return (vertices, indices, BoundingSphere.CreateFromPoints(data.Select(vertex => vertex.Position)));
    }

    private sealed record View(BasicEffect Effect, RenderTarget2D? Target);

    private struct Item
    {
        public BoundingSphere Bounds;
        public int Mesh;
        public int Material;
        public Matrix World;
    }
}
