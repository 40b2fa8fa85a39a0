import { createScene } from "./createScene.js";
import { describeScene } from "./describeScene.js";

window.scene = createScene();
window.outcome = import("./readme.js").then(() => describeScene(window.scene));
