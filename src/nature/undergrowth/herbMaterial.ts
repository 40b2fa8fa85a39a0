import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { WIND_SHADER, WIND_UNIFORMS } from "../../scene/wind.js";
import { createNatureMaterial, whenInstanced, windBinder } from "../shaderPlugin.js";
import type { Species } from "./species.js";

// herbViewer is the place from which distance is measured, with the metres at medium quality that one of the world's
// counts as. herbTraits holds the sway, the widening, and 1 if the plant is to melt into the ground's colour.
// A plant sinks away over the last third of its distance, and far off it is lit just as the ground under it is.
const GROW = `
vec3 herbRoot = finalWorld[3].xyz;
float herbFar = distance(herbRoot, herbViewer.xyz) * herbViewer.w;
float herbSize = smoothstep(0.0, 0.35, 1.0 - herbFar / instanceColor.a);
float herbWidth = (1.0 + herbFar * herbTraits.y) * min(3.0 * herbSize, 1.0);
vec3 herbOffset = herbWidth * (positionUpdated.x * finalWorld[0].xyz + positionUpdated.z * finalWorld[2].xyz);
float herbRise = max(positionUpdated.y, 0.0) * herbSize * length(finalWorld[1].xyz);
float herbGust = windGustAt(herbRoot.xz, windPhases);
float herbBeat = sin(4.1 * windFlow.w + 37.0 * positionUpdated.x + 9.0 * instanceColor.a);
float herbBend = min(herbTraits.x * windFlow.z * herbGust * (herbGust + 0.25 * herbBeat), 0.9) * min(3.0 * positionUpdated.y, 1.0);
herbOffset += herbSize * positionUpdated.y * finalWorld[1].xyz + herbRise * herbBend * vec3(windFlow.x, -0.45 * herbBend, windFlow.y);
worldPos = vec4(herbRoot + herbOffset, 1.0);
vPositionW = worldPos.xyz;
vec3 herbGround = normalize(cross(finalWorld[2].xyz, finalWorld[0].xyz));
herbGround *= sign(dot(herbGround, finalWorld[1].xyz));
vec3 herbLean = normalUpdated.x * normalize(finalWorld[0].xyz) + normalUpdated.z * normalize(finalWorld[2].xyz);
float herbMelted = herbTraits.z * smoothstep(8.0, 55.0, herbFar);
vNormalW = mix(normalUpdated.y * herbGround + herbLean, herbGround, herbMelted);`;

// What has no blue in it is a stem, which keeps its own colour. Bent grass shows its paler side.
const COLOR = `
vec3 herbColor = mix(colorUpdated.rgb, vec3(1.0), herbMelted) * (1.0 + 0.5 * herbTraits.z * herbBend);
vColor = vec4(herbColor * mix(vec3(1.0), instanceColor.rgb, step(1e-4, colorUpdated.b)), 1.0);`;

/** `bindViewer` sets `herbViewer`. */
export function createHerbMaterial(
  name: string,
  species: Species,
  scene: Scene,
  bindViewer: (effect: Effect) => void,
): PBRMaterial {
  const bindWind = windBinder(scene);
  const material = createNatureMaterial(name, scene, {
    name: "NatureHerb",
    uniforms: [...WIND_UNIFORMS, "herbViewer", "herbTraits"],
    vertex: {
      CUSTOM_VERTEX_DEFINITIONS: WIND_SHADER,
      CUSTOM_VERTEX_UPDATE_WORLDPOS: whenInstanced(GROW),
      CUSTOM_VERTEX_MAIN_END: whenInstanced(COLOR),
    },
    bind(effect) {
      bindWind(effect);
      bindViewer(effect);
      effect.setFloat4("herbTraits", species.sway, 1 / species.widening, Number(species.name === "grass"), 0);
    },
  });
  material.backFaceCulling = false;
  return material;
}
