// A WebGL 2 context whose calls do nothing. Programs still report their attributes and uniforms, or three.js would not pay for setting them.

const types = {
    float: 0x1406, int: 0x1404, uint: 0x1405, bool: 0x8b56, vec2: 0x8b50, vec3: 0x8b51, vec4: 0x8b52, mat3: 0x8b5b, mat4: 0x8b5c,
    sampler2D: 0x8b5e, samplerCube: 0x8b60, sampler2DShadow: 0x8b62, sampler2DArray: 0x8dc1, usampler2D: 0x8dd2,
};

// Keeps the lines that the shader's conditions select.
function preprocess(source) {
    const defines = new Map(), kept = [], branches = [];
    const holds = condition => Boolean(new Function('return ' + condition
        .replace(/defined\s*(?:\(\s*(\w+)\s*\)|(\w+))/g, (_, inside, bare) => defines.has(inside ?? bare))
        .replace(/\b(?!true|false)[A-Za-z_]\w*/g, name => Number(defines.get(name)) || 0))());

    for (const line of source.replace(/\/\/.*/g, '').split('\n')) {
        const [, directive, rest] = /^\s*#\s*(\w+)\s*(.*?)\s*$/.exec(line) ?? [];
        const branch = branches.at(-1);
        if (directive?.startsWith('if')) {
            const isOn = directive === 'if' ? holds(rest) : defines.has(rest) === (directive === 'ifdef');
            branches.push({ isOn, wasTaken: isOn });
        } else if (directive === 'elif' || directive === 'else') {
            branch.isOn = !branch.wasTaken && (directive === 'else' || holds(rest));
            branch.wasTaken ||= branch.isOn;
        } else if (directive === 'endif') {
            branches.pop();
        } else if (branches.every(each => each.isOn)) {
            directive === 'define' ? defines.set(...rest.split(/\s+/)) : kept.push(line);
        }
    }
    return kept.join('\n');
}

// What is declared and also used, with structs taken apart as a driver does.
function activeVariables(code, qualifier) {
    const declarations = code.matchAll(new RegExp(`\\b${qualifier}\\s+(?:\\w+p\\s+)?(\\w+)\\s+(\\w+)\\s*(?:\\[\\s*(\\d+)\\s*\\])?\\s*;`, 'g'));
    return [...declarations].filter(([, , name]) => code.match(new RegExp(`\\b${name}\\b`, 'g')).length > 1).flatMap(([, type, name, length]) => {
        if (type in types)
            return { name: length ? `${name}[0]` : name, type: types[type], size: Number(length ?? 1) };
        const fields = [...new RegExp(`struct\\s+${type}\\s*{([^}]*)}`).exec(code)[1].matchAll(/(\w+)\s+(\w+)\s*;/g)];
        return Array.from({ length: length ?? 1 }, (_, i) => length ? `${name}[${i}]` : name)
            .flatMap(prefix => fields.map(([, fieldType, field]) => ({ name: `${prefix}.${field}`, type: types[fieldType], size: 1 })));
    });
}

// Any other member appears when it is first asked for: a constant if its name is in capitals, and otherwise a call that does nothing.
function withEveryMember(members) {
    let nextConstant = 0x10000;
    return Object.setPrototypeOf(members, new Proxy({}, {
        get(_, name, owner) {
            const value = /^[A-Z]/.test(name.toString()) ? nextConstant++ : name.toString().startsWith('create') ? () => ({}) : () => {};
            Object.defineProperty(owner, name, { value, writable: true });
            return value;
        },
    }));
}

export function createIdleContext(canvas) {
    const gl = withEveryMember({
        canvas, drawingBufferWidth: canvas.width, drawingBufferHeight: canvas.height, NO_ERROR: 0, FLOAT_MAT3: types.mat3, FLOAT_MAT4: types.mat4,
        getContextAttributes: () => ({ alpha: false }),
        getExtension: () => withEveryMember({}),
        getShaderPrecisionFormat: () => ({ precision: 23 }),
        getParameter: name => name === gl.VERSION ? 'WebGL 2.0'
            : name === gl.VIEWPORT || name === gl.SCISSOR_BOX ? [0, 0, canvas.width, canvas.height]
            : name === gl.MAX_TEXTURE_SIZE || name === gl.MAX_CUBE_MAP_TEXTURE_SIZE ? 16384 : 16,
        createProgram: () => ({ stages: [] }),
        shaderSource: (shader, source) => { shader.code = preprocess(source); },
        attachShader: (program, shader) => program.stages.push(shader.code),
        linkProgram(program) {
            const uniforms = program.stages.flatMap(code => activeVariables(code, 'uniform'));
            program.uniforms = [...new Map(uniforms.map(uniform => [uniform.name, uniform])).values()];
            program.attributes = activeVariables(program.stages[0], 'attribute').sort((a, b) => a.type - b.type);
        },
        getProgramParameter: (program, name) =>
            name === gl.ACTIVE_UNIFORMS ? program.uniforms.length : name === gl.ACTIVE_ATTRIBUTES ? program.attributes.length : true,
        getActiveUniform: (program, index) => program.uniforms[index],
        getActiveAttrib: (program, index) => program.attributes[index],
        getAttribLocation: (program, name) => program.attributes.findIndex(attribute => attribute.name === name),
        getUniformLocation: () => ({}),
        getProgramInfoLog: () => '',
        getShaderInfoLog: () => '',
    });
    return gl;
}
