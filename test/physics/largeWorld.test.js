import { EngineStore } from "@babylonjs/core/Engines/engineStore.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { PhysicsCharacterController } from "@babylonjs/core/Physics/v2/characterController.js";
import { afterEach, expect, test } from "@jest/globals";
import { EnableTerrainPhysics } from "../../src/physics/index.js";
import { createHavokScene, GRAVITY, NO_RIVERS } from "./havokScene.js";

const AIRFIELD = { ...NO_RIVERS, edits: [{ type: "flatten", points: [{ x: 0, z: 0 }], radius: 450, height: 200 }] };

/** Level ground centred `x` metres out. Nothing lifts a body that falls through it. */
async function createAirfield(x, plugin) {
  const stage = createHavokScene(AIRFIELD, { isLarge: true, plugin });
  stage.terrain.position.x = stage.camera.position.x = x;
  stage.physics = EnableTerrainPhysics(stage.terrain, { liftBuried: false, radius: 10 });
  await stage.terrain.whenReadyAsync();
  return stage;
}

afterEach(() => {
  for (const engine of [...EngineStore.Instances]) engine.dispose();
});

test("1,000 km out, a ball rests on the ground to 1 cm", async () => {
  const { step, addBall, above, clearance } = await createAirfield(1e6);
  const ball = addBall(above(1e6 + 40.3, 0.2, 1));
  step(120);
  expect(Math.abs(clearance(ball.position) - 0.5)).toBeLessThan(0.01);
});

test.each([
  ["the border of its region", 100_000, undefined],
  ["the place where it is moved to the next region", 1000, { floatingOriginWorldRadius: 900 }],
])("a ball rolls over %s", async (_, x, plugin) => {
  const { step, addBall, above, clearance } = await createAirfield(x, plugin);
  const ball = addBall(above(x - 200, 0, 0.5));
  step(450, () => {
    ball.physicsBody.setLinearVelocity(new Vector3(50, ball.physicsBody.getLinearVelocity().y, 0));
    expect(clearance(ball.position)).toBeGreaterThan(0.3);
  });
  expect(ball.position.x).toBeGreaterThan(x + 120);
});

test("with regions disabled, the character controller stands 300 km out", async () => {
  const { scene, step, above, clearance } = await createAirfield(3e5, { disableWorldRegions: true });
  const walker = new PhysicsCharacterController(above(3e5, 0, 1), { capsuleHeight: 1.8, capsuleRadius: 0.3 }, scene);
  step(60, () => {
    walker.setVelocity(new Vector3(4, -2, 0));
    walker.integrate(1 / 60, walker.checkSupport(1 / 60, Vector3.Down()), GRAVITY);
  });
  expect(clearance(walker.getPosition())).toBeGreaterThan(0.8);
});
