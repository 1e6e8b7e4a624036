namespace Engine.Assets;

/// <summary>A model's nodes and scenes, from which entities are made.</summary>
internal sealed class ModelTemplate(ModelNode[] nodes, NodeTree tree, (string Name, int[] Roots)[] scenes)
{
    private readonly Lazy<Layout>[] _layouts = [.. scenes.Select(scene => new Lazy<Layout>(() => new Layout(nodes, tree, scene.Roots)))];

    public IReadOnlyList<string> SceneNames { get; } = [.. scenes.Select(scene => scene.Name)];

    public ModelInstance Spawn(World world, Transform transform, int scene, IReadOnlyList<AnimationClip> animations)
    {
        var layout = _layouts[scene].Value;
        var (root, entities) = (world.Create(transform), new Entity[nodes.Length]);
        foreach (var index in layout.Order)
        {
            entities[index] = world.Create(nodes[index].Transform);
            world.SetParent(entities[index], layout.ParentOf(index) is { } parent ? entities[parent] : root);
        }

        var cameras = new List<ModelCamera>();
        var skins = new Dictionary<ModelSkin, SkinBinding>();
        foreach (var index in layout.Order.Where(layout.Shown.Contains))
        {
            var (node, entity) = (nodes[index], entities[index]);
            if (node.Skin is { } skin && !skins.ContainsKey(skin))
                skins[skin] = new SkinBinding([.. skin.Joints.Select(joint => entities[joint])], skin.InverseBindMatrices);
            AddParts(world, entity, node, node.Skin is null ? null : skins[node.Skin]);
            node.AddLight?.Invoke(world, entity);
            if (node.Camera is { } camera)
                cameras.Add(camera with { Entity = entity });
        }

        if (animations.Count > 0)
            world.Add(root, new AnimationPlayer(entities));
        return new ModelInstance(root, nodes, entities, [.. cameras.OrderBy(camera => camera.Index)], animations, layout.Bounds);
    }

    private static void AddParts(World world, Entity owner, ModelNode node, SkinBinding? skin)
    {
        if (node.Weights is { } weights)
            world.Add(owner, weights);
        if (node is { Parts: [var only], Instances: null })
        {
            world.Add(owner, only.Mesh);
            world.Add(owner, only.Material);
            Deform(owner, only);
            return;
        }

        foreach (var instance in node.Instances ?? [Transform.Identity])
        {
            foreach (var part in node.Parts)
            {
                var entity = world.Create(instance, part.Mesh, part.Material);
                world.SetParent(entity, owner);
                Deform(entity, part);
            }
        }

        void Deform(Entity entity, ModelPart part)
        {
            if (skin is { } binding && part.JointCount > 0)
                world.Add(entity, binding);
            if (part.IsMorphed && entity != owner)
                world.Add(entity, new MorphSource(owner));
        }
    }

    /// <summary>Which nodes a scene needs, and how far they reach.</summary>
    private sealed class Layout
    {
        private readonly NodeTree _tree;
        private readonly HashSet<int> _needed;

        public Layout(ModelNode[] nodes, NodeTree tree, int[] roots)
        {
            (_tree, Shown) = (tree, [.. tree.WithDescendants(roots)]);

            // Exporters leave joints out of the scene. They still place the mesh, so they come along, bare, with their ancestors.
            _needed = [.. Shown];
            foreach (var joint in Shown.Select(index => nodes[index].Skin).Distinct().SelectMany(skin => skin?.Joints ?? []))
            {
                for (var node = joint; node != NodeTree.NoParent && _needed.Add(node);)
                    node = tree.Parents[node];
            }
            Order = [.. tree.ParentsFirst.Where(_needed.Contains)];
            Bounds = Measure(nodes);
        }

        public HashSet<int> Shown { get; }

        /// <summary>Parents first.</summary>
        public int[] Order { get; }

        public BoundingSphere Bounds { get; }

        public int? ParentOf(int node) => _needed.Contains(_tree.Parents[node]) ? _tree.Parents[node] : null;

        private BoundingSphere Measure(ModelNode[] nodes)
        {
            var matrices = new Matrix4x4[nodes.Length];
            foreach (var index in Order)
                matrices[index] =
                    nodes[index].Transform.ToMatrix() * (ParentOf(index) is { } parent ? matrices[parent] : Matrix4x4.Identity);

            var box = Box.Empty;
            foreach (var (index, part) in Shown.SelectMany(index => nodes[index].Parts, (index, part) => (index, part)))
            {
                if (nodes[index].Skin is { } skin && part.JointCount > 0)
                {
                    for (var joint = 0; joint < part.JointCount; joint++)
                        box = box.With(part.JointBoxes[joint].Transformed(skin.InverseBindMatrices[joint] * matrices[skin.Joints[joint]]));
                    continue;
                }
                foreach (var instance in nodes[index].Instances ?? [Transform.Identity])
                    box = box.With(part.Box.Transformed(instance.ToMatrix() * matrices[index]));
            }
            return box.ToSphere();
        }
    }
}
