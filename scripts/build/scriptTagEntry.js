export * from "babylon-terrain-generator";
export * from "babylon-terrain-generator/core";
export * from "babylon-terrain-generator/loaders";
export * from "babylon-terrain-generator/physics";
