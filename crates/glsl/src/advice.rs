//! What to say about a name that is not known: what GLSL calls it, why it is left out, or what was meant.

const CALLED: &[(&str, &str)] = &[
    ("lerp", "mix"),
    ("frac", "fract"),
    ("fmod", "mod"),
    ("fabs", "abs"),
    ("fmin", "min"),
    ("fmax", "max"),
    ("atan2", "atan"),
    ("rsqrt", "inversesqrt"),
    ("ln", "log"),
    ("floorf", "floor"),
    ("sqrtf", "sqrt"),
    ("log2f", "log2"),
    ("norm", "length"),
    ("float2", "vec2"),
    ("float3", "vec3"),
    ("float4", "vec4"),
    ("int2", "ivec2"),
    ("int3", "ivec3"),
    ("int4", "ivec4"),
    ("float2x2", "mat2"),
    ("float3x3", "mat3"),
    ("double", "float"),
    ("half", "float"),
    ("unsigned", "uint"),
];

/// Names with spaces between them, and what to do instead.
const LEFT_OUT: &[(&str, &str)] = &[
    ("switch case default", "use if and else"),
    ("do", "use while or for"),
    ("discard", "return vec4(0.0) for a transparent colour"),
    ("uniform varying attribute layout", "a filter gets only uv, duvdx and duvdy; use const for a setting"),
    ("mat4 mat4x4 mat2x3 mat2x4 mat3x2 mat3x4 mat4x2 mat4x3", "the matrices here are mat2 and mat3"),
    ("texture texture2D textureLod textureGrad textureProj textureOffset", "use probe(uv, d)"),
    ("texelFetch texelFetchOffset textureGather", "use texel(p, level)"),
    ("textureSize", "use levelSize(level)"),
    ("textureQueryLevels", "use levelCount"),
    ("sampler2D sampler3D samplerCube sampler2DArray", "texel and probe know the texture already"),
    ("dFdx dFdy fwidth ddx ddy", "the differentials of uv are duvdx and duvdy"),
    ("gl_FragCoord", "use pixelCoord"),
    ("gl_FragColor", "return the colour from lookup"),
    ("packSnorm2x16 packUnorm2x16 packHalf2x16", "use shifts"),
    ("unpackSnorm2x16 unpackUnorm2x16 unpackHalf2x16", "use shifts"),
    ("centroid flat smooth invariant", "a filter has no inputs from a vertex shader"),
    ("saturate", "use clamp(x, 0.0, 1.0)"),
    ("static", "use const"),
    ("auto let var", "begin a declaration with its type"),
    ("typedef class enum union", "use struct or const"),
    ("goto", "use break, continue or return"),
    ("PI M_PI", "write const float PI = 3.14159265;"),
];

/// Words of GLSL that this part of it has no use for. They cannot be names either.
pub fn is_reserved(word: &str) -> bool {
    let words = "switch case default do discard uniform varying attribute layout centroid flat smooth \
                 invariant static typedef class enum union goto double half unsigned sampler2D sampler3D \
                 samplerCube sampler2DArray mat4 mat4x4 mat2x3 mat2x4 mat3x2 mat3x4 mat4x2 mat4x3";
    words.split(' ').any(|reserved| reserved == word)
}

pub fn about(name: &str) -> Option<String> {
    if let Some((_, ours)) = CALLED.iter().find(|(theirs, _)| *theirs == name) {
        return Some(format!("{name} is called {ours} in GLSL"));
    }
    let (_, instead) = LEFT_OUT.iter().find(|(names, _)| names.split(' ').any(|known| known == name))?;
    Some(format!("{name} is not supported here: {instead}"))
}

/// `kind` is "variable", "function" or "type", and `known` are the names of that kind.
pub fn unknown<'a>(kind: &str, name: &str, known: impl Iterator<Item = &'a str>) -> String {
    about(name).unwrap_or_else(|| {
        let near = known.filter(|known| known.len().abs_diff(name.len()) <= 2 && name.len() <= 32);
        match near.map(|known| (distance(name, known), known)).min() {
            Some((distance, meant)) if distance <= name.len() / 3 => {
                format!("there is no {kind} called {name}. Did you mean {meant}?")
            }
            _ => format!("there is no {kind} called {name}"),
        }
    })
}

/// Levenshtein's distance, whatever the letter case.
fn distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, a) in a.bytes().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, b) in b.bytes().enumerate() {
            let changed = diagonal + usize::from(!a.eq_ignore_ascii_case(&b));
            diagonal = row[j + 1];
            row[j + 1] = changed.min(row[j] + 1).min(diagonal + 1);
        }
    }
    row[b.len()]
}
