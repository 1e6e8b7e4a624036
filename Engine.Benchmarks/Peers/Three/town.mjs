// node town.mjs TOWN.json Mesh|BatchedMesh|InstancedMesh SECONDS REPORT.json
import { readFileSync, writeFileSync } from 'node:fs';
import * as THREE from 'three';
import { createIdleContext } from './idle-context.mjs';

const [townPath, kind, seconds, reportPath] = process.argv.slice(2);
const town = JSON.parse(readFileSync(townPath, 'utf8'));
const matrix = new THREE.Matrix4();

const geometries = town.meshes.map(mesh => new THREE.BufferGeometry()
    .setAttribute('position', new THREE.Float32BufferAttribute(mesh.positions, 3))
    .setAttribute('normal', new THREE.Float32BufferAttribute(mesh.normals, 3))
    .setAttribute('uv', new THREE.Float32BufferAttribute(mesh.texCoords, 2))
    .setAttribute('color', new THREE.Float32BufferAttribute(mesh.colors, 4))
    .setIndex(mesh.indices));
const textures = town.textures.map(({ size, pixels }) =>
    Object.assign(new THREE.DataTexture(new Uint8Array(Buffer.from(pixels, 'base64')), size, size), { needsUpdate: true }));
const materials = town.materials.map(({ color, metallic, roughness, texture }) => new THREE.MeshStandardMaterial({
    color: new THREE.Color().fromArray(color), metalness: metallic, roughness, map: textures[texture], vertexColors: true,
}));

// Each adds the objects to the scene, and gives a function that lifts them all.
const kinds = {
    Mesh(add) {
        const meshes = town.objects.map(item => add(new THREE.Mesh(geometries[item.mesh], materials[item.material])));
        meshes.forEach((mesh, i) => mesh.matrixWorld.fromArray(town.objects[i].matrix));
        return rise => {
            for (const mesh of meshes)
                mesh.matrixWorld.elements[13] += rise;
        };
    },

    // It can have only one material, so the others become colours, and their textures are lost.
    BatchedMesh(add) {
        const sum = count => geometries.reduce((total, geometry) => total + count(geometry), 0);
        const batch = add(new THREE.BatchedMesh(town.objects.length, sum(g => g.attributes.position.count), sum(g => g.index.count), materials[0]));
        batch.sortObjects = false;
        const ids = geometries.map(geometry => batch.addGeometry(geometry));
        for (const item of town.objects) {
            const id = batch.addInstance(ids[item.mesh]);
            batch.setMatrixAt(id, matrix.fromArray(item.matrix));
            batch.setColorAt(id, materials[item.material].color);
        }
        return rise => {
            for (let id = 0; id < town.objects.length; id++) {
                batch.getMatrixAt(id, matrix).elements[13] += rise;
                batch.setMatrixAt(id, matrix);
            }
        };
    },

    // One for each mesh, with colours for materials again. Single objects are not culled, and bounds are not kept up to date.
    InstancedMesh(add) {
        const users = geometries.map(() => []);
        town.objects.forEach(item => users[item.mesh].push(item));
        const meshes = users.filter(items => items.length > 0).map(items => {
            const mesh = add(new THREE.InstancedMesh(geometries[items[0].mesh], materials[0], items.length));
            items.forEach((item, i) => {
                mesh.setMatrixAt(i, matrix.fromArray(item.matrix));
                mesh.setColorAt(i, materials[item.material].color);
            });
            return mesh;
        });
        return rise => {
            for (const { instanceMatrix } of meshes) {
                for (let i = 13; i < instanceMatrix.array.length; i += 16)
                    instanceMatrix.array[i] += rise;
                instanceMatrix.needsUpdate = true;
            }
        };
    },
};

// World matrices are set directly, which spares a walk of the scene in every frame.
const scene = Object.assign(new THREE.Scene(), { matrixWorldAutoUpdate: false });
const lift = kinds[kind](object => {
    scene.add(Object.assign(object, { castShadow: true, receiveShadow: true, matrixAutoUpdate: false }));
    return object;
});

// A light for each cascade, as in three.js's own add-on for cascaded shadows.
for (const [x, y, z, radius] of town.cascades) {
    const light = Object.assign(new THREE.DirectionalLight(), { castShadow: true });
    light.position.set(x, y, z).addScaledVector(new THREE.Vector3(...town.sun), -radius);
    light.target.position.set(x, y, z);
    light.shadow.mapSize.set(2048, 2048);
    Object.assign(light.shadow.camera, { left: -radius, right: radius, bottom: -radius, top: radius, near: 0, far: 2 * radius });
    light.updateMatrixWorld();
    light.target.updateMatrixWorld();
    scene.add(light);
}

const camera = new THREE.PerspectiveCamera(60, 16 / 9, 0.3, 100_000);
camera.position.fromArray(town.eye);
camera.lookAt(...town.target);

const canvas = { width: 1280, height: 720, style: {}, addEventListener() {}, setAttribute() {} };
const renderer = new THREE.WebGLRenderer({ canvas, context: createIdleContext(canvas) });
renderer.shadowMap.enabled = true;
renderer.info.autoReset = false;

// The median after a warm-up of a quarter of the frames.
function measure(update) {
    const times = [];
    for (const end = performance.now() + seconds * 1000; times.length < 8 || performance.now() < end;) {
        const start = performance.now();
        renderer.info.reset();
        update(times.length % 2 ? -0.1 : 0.1);
        renderer.render(scene, camera);
        times.push(performance.now() - start);
    }
    const steady = times.slice(times.length >> 2).sort((a, b) => a - b);
    return steady[steady.length >> 1];
}

const [stillMs, movingMs] = [measure(() => {}), measure(lift)];
const { calls, triangles } = renderer.info.render;
if (triangles === 0)
    throw new Error('Nothing was drawn.');
writeFileSync(reportPath, JSON.stringify({ stillMs, movingMs, drawCalls: calls, triangles }));
