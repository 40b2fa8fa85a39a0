import { expect, test } from "@jest/globals";
import { toWgsl } from "../../src/scene/shaderDialect.js";

test.each([
  ["vec3 a = vec3(float(i));", "var a: vec3f = vec3f(f32(i));"],
  ["vec2 shared;", "var<private> shared: vec2f;"],
  ["for (int i = 0; i < 3; i++) {}", "for (var i: i32 = 0; i < 3; i++) {}"],
  ["float twice(float a, vec2 b) { return a; }", "fn twice(a: f32, b: vec2f) -> f32 { return a; }"],
  ["void run() {}", "fn run() {}"],
  ["uniform vec4 tint[3]; x = tint[0] + tinted;", "uniform tint: array<vec4f, 3>; x = uniforms.tint[0] + tinted;"],
  ["varying vec3 vPlace; x = dFdx(vPlace);", "varying vPlace: vec3f; x = dpdx(fragmentInputs.vPlace);"],
  ["x = texture2D(map, uv);", "x = textureSample(map, mapSampler, uv);"],
])("%s", (glsl, wgsl) => {
  expect(toWgsl(glsl, { uniforms: ["tint"], inputs: ["vPlace"] })).toBe(wgsl);
});

test("a texture takes its sampler along into a function", () => {
  const glsl =
    "uniform sampler2D rock; vec4 at(sampler2D map, vec2 uv) { return textureGrad(map, uv, a, b); } at(rock, uv);";
  expect(toWgsl(glsl)).toBe(
    "var rock: texture_2d<f32>;\nvar rockSampler: sampler; " +
      "fn at(map: texture_2d<f32>, mapSampler: sampler, uv: vec2f) -> vec4f { " +
      "return textureSampleGrad(map, mapSampler, uv, a, b); } at(rock, rockSampler, uv);",
  );
});
