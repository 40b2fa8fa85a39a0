/** Triangles with shared vertices, wound as Babylon.js winds its own ground. */
export interface MeshGeometry {
  /** x, y, z of each vertex, in metres. */
  readonly positions: Float32Array;
  readonly indices: Uint32Array;
  readonly normals: Float32Array;
}

export interface LandGeometry extends MeshGeometry {
  /** Red, green, blue and alpha of each vertex, from 0 to 1, in sRGB. */
  readonly colors: Float32Array;
  /** The water's surface. Its edge lies under the ground. */
  readonly water: MeshGeometry;
}

/** At each vertex, the mean of its triangles' normals, weighted by their areas. */
export function computeNormals(positions: Float32Array, indices: Uint32Array): Float32Array {
  const normals = new Float32Array(positions.length);
  for (let i = 0; i < indices.length; i += 3) {
    const a = 3 * indices[i];
    const b = 3 * indices[i + 1];
    const c = 3 * indices[i + 2];
    const ux = positions[c] - positions[a];
    const uy = positions[c + 1] - positions[a + 1];
    const uz = positions[c + 2] - positions[a + 2];
    const vx = positions[b] - positions[a];
    const vy = positions[b + 1] - positions[a + 1];
    const vz = positions[b + 2] - positions[a + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    for (let corner = i; corner < i + 3; corner++) {
      const at = 3 * indices[corner];
      normals[at] += x;
      normals[at + 1] += y;
      normals[at + 2] += z;
    }
  }
  for (let at = 0; at < normals.length; at += 3) {
    const x = normals[at];
    const y = normals[at + 1];
    const z = normals[at + 2];
    const scale = 1 / Math.sqrt(x * x + y * y + z * z);
    normals[at] = x * scale;
    normals[at + 1] = y * scale;
    normals[at + 2] = z * scale;
  }
  return normals;
}
