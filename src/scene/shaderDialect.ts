const TYPES: Readonly<Record<string, string>> = {
  float: "f32",
  int: "i32",
  bool: "bool",
  vec2: "vec2f",
  vec3: "vec3f",
  vec4: "vec4f",
  mat2: "mat2x2f",
  mat3: "mat3x3f",
  mat4: "mat4x4f",
};
const TYPE = `(?:${Object.keys(TYPES).join("|")})`;

function pattern(source: string): RegExp {
  return new RegExp(source.replaceAll("TYPE", TYPE), "gm");
}

/** The names that WGSL reaches through a structure. */
export interface ShaderNames {
  readonly uniforms?: readonly string[];
  /** Varyings, as read in a fragment shader. */
  readonly inputs?: readonly string[];
}

/**
 * Turns GLSL into Babylon.js's WGSL, so that a shader is written once. The GLSL must keep to what both languages share:
 * braces after every `if` and `for`, no `?:`, one variable a declaration, no assignment to a parameter or to several
 * components at once, and arguments of one type in `min`, `max`, `clamp`, `step`, `smoothstep` and `pow`.
 * A variable declared without a value is a global.
 */
export function toWgsl(glsl: string, { uniforms = [], inputs = [] }: ShaderNames = {}): string {
  const signature = (_: string, result: string, name: string, parameters: string): string => {
    const typed = parameters.replace(/sampler2D (\w+)/g, "$1: texture_2d<f32>, $1Sampler: sampler");
    return `fn ${name}(${typed.replace(pattern("\\b(TYPE) (\\w+)"), "$2: $1")})${result === "void" ? "" : ` -> ${result}`} {`;
  };
  const owners = new Map<string, string>();
  for (const name of uniforms) owners.set(name, "uniforms.");
  for (const name of inputs) owners.set(name, "fragmentInputs.");
  const textures = [...glsl.matchAll(/sampler2D (\w+)/g)].map((match) => match[1]);
  return glsl
    .replace(/(?<!\b(?:uniform|varying) \w+ )\b\w+/g, (word) => (owners.get(word) ?? "") + word)
    .replace(/\btexture(2D)?\((\w+),/g, "textureSample($2, $2Sampler,")
    .replace(/\btextureGrad\((\w+),/g, "textureSampleGrad($1, $1Sampler,")
    .replace(/\b(?!texture)(\w+)\((\w+),/g, (call, callee: string, first: string) =>
      textures.includes(first) ? `${callee}(${first}, ${first}Sampler,` : call,
    )
    .replace(/uniform sampler2D (\w+);/g, "var $1: texture_2d<f32>;\nvar $1Sampler: sampler;")
    .replace(pattern("\\b(void|TYPE) (\\w+)\\(([^)]*)\\) \\{"), signature)
    .replace(pattern("\\b(uniform|varying|attribute) (TYPE) (\\w+)\\[(\\d+)\\];"), "$1 $3: array<$2, $4>;")
    .replace(pattern("\\b(uniform|varying|attribute) (TYPE) (\\w+);"), "$1 $3: $2;")
    .replace(pattern("\\b(TYPE) (\\w+);"), "var<private> $2: $1;")
    .replace(pattern("\\b(TYPE) (\\w+) ="), "var $2: $1 =")
    .replace(pattern("\\bTYPE\\b"), (type) => TYPES[type])
    .replace(/\bdFd([xy])\b/g, "dpd$1");
}
