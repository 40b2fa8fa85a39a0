import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { VertexData } from "@babylonjs/core/Meshes/mesh.vertexData.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { Stage, Terrain } from "babylon-terrain-generator/core";

/** At even steps from the sea to the summit. */
const LAND_COLORS = ["#6d9252", "#56803f", "#7c8a4c", "#9a8a66", "#958c84", "#c9c7c6", "#ffffff"].map((hex) =>
  Color3.FromHexString(hex),
);
const SEA_COLOR = Color3.FromHexString("#2b5878");
const RIVER_COLOR = Color3.FromHexString("#4fb8ff");
const RIDGE_COLOR = Color3.FromHexString("#ff9448");

interface Shape {
  readonly positions: number[];
  readonly colors: number[];
  readonly indices: number[];
}

const emptyShape = (): Shape => ({ positions: [], colors: [], indices: [] });

/** Adds a vertex and gives its index. */
function addVertex(shape: Shape, x: number, y: number, z: number, { r, g, b }: Color3): number {
  shape.colors.push(r, g, b, 1);
  return shape.positions.push(x, y, z) / 3 - 1;
}

/** Shows the stages of an algorithm on a slab of sea: heights where there are any yet, with rivers and ridges as ribbons. */
export class StageModel {
  readonly size: number;
  private readonly seaLevel: number;
  private readonly relief: number;
  private readonly lit: StandardMaterial;
  private readonly unlit: StandardMaterial;
  private meshes: Mesh[] = [];

  /** The finished terrain sets the scale for all its stages. */
  constructor(
    private readonly scene: Scene,
    { heights, resolution, cellSize, seaLevel }: Terrain,
  ) {
    this.size = cellSize * (resolution - 1);
    this.seaLevel = seaLevel;
    this.relief = heights.reduce((top, height) => Math.max(top, height - seaLevel), 1);
    this.lit = Object.assign(new StandardMaterial("land", scene), { specularColor: Color3.Black() });
    this.unlit = new StandardMaterial("lines", scene);
    Object.assign(this.unlit, {
      disableLighting: true,
      emissiveColor: Color3.White(),
      backFaceCulling: false,
      zOffset: -4,
    });

    const height = this.size / 40;
    const slab = CreateBox("sea", { width: this.size, depth: this.size, height }, scene);
    slab.position.y = -height / 2;
    slab.material = Object.assign(this.lit.clone("sea"), { diffuseColor: SEA_COLOR });
  }

  show({ heights, rivers, ridges }: Stage): void {
    for (const mesh of this.meshes) mesh.dispose();
    const [land, marks] = [emptyShape(), emptyShape()];
    this.addHeights(land, marks, heights);
    const thinnest = this.size / 1100;
    for (const { points, widths } of rivers)
      this.addRibbon(marks, points, RIVER_COLOR, (i) => thinnest + 0.6 * widths[i]);
    for (const { points } of ridges) this.addRibbon(marks, points, RIDGE_COLOR, () => thinnest);
    this.meshes = [...this.createMesh("land", land, this.lit), ...this.createMesh("lines", marks, this.unlit)];
  }

  private colorAt(altitude: number): Color3 {
    const at = Math.min(Math.max(altitude / this.relief, 0), 0.999) * (LAND_COLORS.length - 1);
    return Color3.Lerp(LAND_COLORS[Math.floor(at)], LAND_COLORS[Math.floor(at) + 1], at % 1);
  }

  /** Cells with four known corners become land. Any other known height becomes a dot. */
  private addHeights(land: Shape, marks: Shape, heights: Float32Array): void {
    const count = Math.sqrt(heights.length);
    const spacing = this.size / (count - 1);
    heights.forEach((height, cell) => {
      const [column, row] = [cell % count, Math.floor(cell / count)];
      const [x, z] = [column * spacing - this.size / 2, row * spacing - this.size / 2];
      const y = Math.max(height - this.seaLevel, -this.size / 400) || 0;
      const color = this.colorAt(y);
      addVertex(land, x, y, z, color);
      if (column === count - 1 || row === count - 1 || Number.isNaN(height)) return;
      const [east, north] = [cell + 1, cell + count];
      const corners = [height, heights[east], heights[north], heights[north + 1]];
      if (corners.some(Number.isNaN))
        this.addRibbon(marks, [x, height, z - spacing / 2, x, height, z + spacing / 2], color, () => spacing / 2, 0);
      else if (Math.max(...corners) > this.seaLevel) land.indices.push(cell, east, north, east, north + 1, north);
    });
  }

  private addRibbon(
    shape: Shape,
    points: ArrayLike<number>,
    color: Color3,
    halfWidth: (i: number) => number,
    lift = this.size / 1500,
  ): void {
    const count = points.length / 3;
    const pointAt = (i: number): Vector3 => Vector3.FromArray(points, 3 * Math.min(Math.max(i, 0), count - 1));
    for (let i = 0; i < count; i++) {
      const { x, y, z } = pointAt(i);
      const across = pointAt(i + 1)
        .subtract(pointAt(i - 1))
        .cross(Vector3.UpReadOnly)
        .normalize()
        .scale(halfWidth(i));
      const top = Math.max(y - this.seaLevel, 0) + lift;
      const left = addVertex(shape, x - across.x, top, z - across.z, color);
      const right = addVertex(shape, x + across.x, top, z + across.z, color);
      if (i > 0) shape.indices.push(left - 2, right - 2, left, left, right - 2, right);
    }
  }

  private createMesh(name: string, shape: Shape, material: StandardMaterial): Mesh[] {
    if (shape.indices.length === 0) return [];
    const normals: number[] = [];
    VertexData.ComputeNormals(shape.positions, shape.indices, normals);
    const mesh = new Mesh(name, this.scene);
    Object.assign(new VertexData(), shape, { normals }).applyToMesh(mesh);
    mesh.material = material;
    return [mesh];
  }
}
