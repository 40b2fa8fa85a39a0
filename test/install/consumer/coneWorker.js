import "babylon-terrain-generator/worker";
import "./cone.js";
