import { Material } from "@babylonjs/core/Materials/material.js";
import type { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { VertexData } from "@babylonjs/core/Meshes/mesh.vertexData.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { addToDiffuseLight } from "../../scene/internals/lightThrough.js";
import type { FadeClock } from "../../scene/scatter/levelFades.js";
import type { ModelPart } from "../../scene/scatter/scatterModel.js";
import { WIND_SHADER, WIND_UNIFORMS } from "../../scene/wind.js";
import { BARK_FROM } from "../models/atlas.js";
import { createTexture, type Picture } from "../models/picture.js";
import { createNatureMaterial, whenInstanced, windBinder, type ShaderAddition } from "../shaderPlugin.js";
import { FADE_FRAGMENT, FADE_UNIFORM, FADE_VARYING, FADE_VERTEX } from "./levelFade.js";
import type { Photograph } from "./photograph.js";

/** Low, because mipmaps thin out fine leaves. */
const ALPHA_CUTOFF = 0.3;
/** A billboard takes no shadow from its own boughs, so it is darkened to match the model that it replaces. */
const SELF_SHADE = 0.85;

// A tree bends with the square of its height, each to its own beat, and its twigs flutter more the farther out they are.
const SWAY = `
float plantSize = length(finalWorld[1].xyz);
float plantBeat = 40.0 * finalWorld[0].x / length(finalWorld[0].xyz);
float plantGust = windGustAt(finalWorld[3].xz, windPhases) * min(windFlow.z, 4.0);
float plantRise = max(positionUpdated.y, 0.0);
float plantBend = plantGust * (0.7 + 0.35 * sin(1.3 * windFlow.w + plantBeat)) * plantRise * (0.008 + 0.001 * plantRise);
float plantOut = smoothstep(0.4, 2.5, length(positionUpdated.xz)) * min(plantRise, 1.0);
vec3 plantFlutter = sin(windFlow.w * vec3(3.1, 4.3, 3.7) + 2.0 * positionUpdated.yzx + plantBeat);
vec3 plantMove = plantBend * vec3(windFlow.x, 0.0, windFlow.y) + 0.07 * plantOut * plantGust * plantFlutter;
worldPos = vec4(worldPos.xyz + plantSize * plantMove, 1.0);
vPositionW = worldPos.xyz;`;

// The card turns to the viewer, and its normals are those of a round crown. From high above it shows the other view.
// plantCard holds the radius, half the height, and the height of the middle.
const FACE_THE_VIEWER = `
vec2 cardCorner = vec2(4.0 * uvUpdated.x, 2.0 * uvUpdated.y) - 1.0;
float cardWidth = plantCard.x * length(finalWorld[0].xyz);
float cardHeight = plantCard.y * length(finalWorld[1].xyz);
float cardChance = finalWorld[0].x / length(finalWorld[0].xyz);
vec3 cardUp = normalize(finalWorld[1].xyz);
vec3 cardMiddle = finalWorld[3].xyz + plantCard.z * finalWorld[1].xyz;
vec3 cardToEye = normalize(vEyePosition.xyz - cardMiddle);
vec3 cardAhead = vec3(view[0].z, view[1].z, view[2].z);
if (projection[3].w > 0.5) { cardToEye = cardAhead * sign(dot(cardAhead, cardToEye)); }
float cardSteep = max(dot(cardToEye, cardUp), 0.0);
vec3 cardRight = normalize(cross(cardUp, cardToEye) + vec3(1e-5, 0.0, 0.0));
vec3 cardFront = cross(cardRight, cardUp);
float cardLevel = sqrt(max(1.0 - cardSteep * cardSteep, 0.0));
vec3 cardRise = cardLevel * cardUp - cardSteep * cardFront;
float cardSpan = length(vec2(cardHeight * cardLevel, cardWidth * cardSteep));
cardRight *= 2.0 * step(0.0, cardChance) - 1.0;
vNormalW = 0.85 * cardCorner.x * cardRight + 0.6 * cardFront + (0.8 + 0.3 * cardCorner.y) * cardUp;
if (cardSteep > 0.88 + 0.05 * cardChance) {
  uvUpdated.x += 0.5;
  vNormalW = 0.9 * (cardCorner.x * cardRight + cardCorner.y * cardRise) + 0.8 * cardUp;
}
worldPos = vec4(cardMiddle + cardCorner.x * cardWidth * cardRight + cardCorner.y * cardSpan * cardRise, 1.0);
vPositionW = worldPos.xyz;
vec4 cardLift = vec4((cardHeight - cardCorner.y * cardSpan * cardLevel) * cardUp, 0.0);
worldPos += cardLift;
vPlantLeaf = 0.6;`;

// Shadow maps have been read at the height of the top, lest the card that casts into them cut this one in half.
const LOWER_AGAIN = "gl_Position -= viewProjection * cardLift;";

// A plant's own tint is its leaves', and its bark takes little of it.
const TELL_BARK = `
vPlantLeaf = step(uvUpdated.x, ${BARK_FROM});${whenInstanced(`
vColor = vec4(colorUpdated.rgb * mix(instanceColor.ggg, instanceColor.rgb, 0.25 + 0.75 * vPlantLeaf), 1.0);`)}`;

// A card in the viewer's face would fill the picture with blur, so leaves dissolve within an arm's length and a half.
const CLEAR_THE_VIEW = `
if (projection[3].w < 0.5 && vPlantLeaf > 0.5) { vPlantFade.z = (gl_Position.w / min(plantSize, 1.0) - 1.3) / 0.3; }`;

// Leaves let some light through to their shaded side, and glow against the sun.
const THROUGH_LEAVES = `
varying float vPlantLeaf;
float throughLeaves(vec3 towardLight, vec3 towardEye, vec3 facing) {
  float against = max(-dot(towardLight, towardEye), 0.0);
  return vPlantLeaf * (0.05 + 0.2 * against * against * against) * (1.0 - max(dot(facing, towardLight), 0.0));
}`;

/** What all the materials of one terrain's plants share. */
export interface PlantStage {
  readonly scene: Scene;
  readonly fadeClock: FadeClock;
}

/** Its levels of detail fade into each other. With `hasLeaves`, the vertex shader sets `vPlantLeaf`. */
function createFading(
  name: string,
  { scene, fadeClock }: PlantStage,
  own: ShaderAddition,
  hasLeaves: boolean,
): PBRMaterial {
  const { CUSTOM_VERTEX_DEFINITIONS: definitions = "", CUSTOM_VERTEX_MAIN_END: ending = "" } = own.vertex;
  const through = (towardLight: string): string => `throughLeaves(${towardLight},viewDirectionW,normalW)`;
  return createNatureMaterial(name, scene, {
    name: own.name,
    uniforms: [...own.uniforms, FADE_UNIFORM],
    vertex: {
      ...own.vertex,
      CUSTOM_VERTEX_DEFINITIONS: FADE_VARYING + (hasLeaves ? "varying float vPlantLeaf;\n" : "") + definitions,
      CUSTOM_VERTEX_MAIN_END: FADE_VERTEX + ending,
    },
    fragment: {
      CUSTOM_FRAGMENT_DEFINITIONS: FADE_VARYING + (hasLeaves ? THROUGH_LEAVES : ""),
      CUSTOM_FRAGMENT_UPDATE_ALPHA: FADE_FRAGMENT,
    },
    patches: hasLeaves ? addToDiffuseLight(through) : {},
    bind(effect) {
      own.bind(effect);
      effect.setFloat4(FADE_UNIFORM, fadeClock.now, 0, 0, 0);
    },
  });
}

/** For rocks and dead wood. */
export function createSolid(name: string, stage: PlantStage): PBRMaterial {
  return createFading(name, stage, { name: "NatureSolid", uniforms: [], vertex: {}, bind: () => {} }, false);
}

function createCutOut(name: string, picture: Picture, stage: PlantStage, addition: ShaderAddition): PBRMaterial {
  const material = createFading(name, stage, addition, true);
  material.albedoTexture = Object.assign(createTexture(name, picture, stage.scene, "v"), { hasAlpha: true });
  material.useAlphaFromAlbedoTexture = true;
  material.transparencyMode = Material.MATERIAL_ALPHATEST;
  material.alphaCutOff = ALPHA_CUTOFF;
  // Without two-sided lighting, both faces of a card keep the normals of the crown.
  material.backFaceCulling = false;
  return material;
}

/** Leaves and bark that move in the wind. */
export function createFoliage(name: string, picture: Picture, stage: PlantStage): PBRMaterial {
  return createCutOut(name, picture, stage, {
    name: "NatureFoliage",
    uniforms: WIND_UNIFORMS,
    vertex: {
      CUSTOM_VERTEX_DEFINITIONS: WIND_SHADER,
      CUSTOM_VERTEX_UPDATE_WORLDPOS: SWAY,
      CUSTOM_VERTEX_MAIN_END: TELL_BARK + CLEAR_THE_VIEW,
    },
    bind: windBinder(stage.scene),
  });
}

/** Two triangles that stand in for a model in the distance. */
export function createBillboard(
  name: string,
  { picture, radius, bottom, top }: Photograph,
  stage: PlantStage,
): ModelPart {
  const material = createCutOut(`${name} billboard`, picture, stage, {
    name: "NatureBillboard",
    uniforms: ["plantCard"],
    vertex: { CUSTOM_VERTEX_UPDATE_WORLDPOS: FACE_THE_VIEWER, CUSTOM_VERTEX_MAIN_END: LOWER_AGAIN },
    bind: (effect) => effect.setFloat4("plantCard", radius, (top - bottom) / 2, (top + bottom) / 2, 0),
  });
  material.albedoColor.setAll(SELF_SHADE);
  // Passes without our shader, such as shadow maps, see the card as it stands here.
  const vertices = Object.assign(new VertexData(), {
    positions: [-radius, bottom, 0, radius, bottom, 0, radius, top, 0, -radius, top, 0],
    normals: [0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0],
    uvs: [0, 0, 0.5, 0, 0.5, 1, 0, 1],
    indices: [0, 1, 2, 0, 2, 3],
  });
  return { vertices, material };
}
