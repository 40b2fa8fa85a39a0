import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { PhysicsShapeType } from "@babylonjs/core/Physics/v2/IPhysicsEnginePlugin.js";
import { PhysicsAggregate } from "@babylonjs/core/Physics/v2/physicsAggregate.js";
import { decodeRecipe } from "babylon-terrain-generator/loaders";
import { CreateLandscapeAsync } from "babylon-terrain-generator/nature";
import { CreateTerrainNavMeshAsync } from "babylon-terrain-generator/navigation";
import { EnableTerrainPhysics } from "babylon-terrain-generator/physics";
import type { Demo } from "../demo.js";
import level from "../levels/valley.terrain?source";
import { enableHavok } from "../props/havok.js";
import { createBoat } from "../props/village/boat.js";
import { createCave } from "../props/village/cave.js";
import { Errands } from "../props/village/errands.js";
import { createFigure } from "../props/village/figure.js";
import { Minimap } from "../props/village/minimap.js";
import { createVillage } from "../props/village/village.js";
import { Walker } from "../props/walker.js";

const DUSK = 18.25;
const { BOX, MESH } = PhysicsShapeType;

export default async function (demo: Demo): Promise<void> {
  const { scene, panel, cameras } = demo;
  const { quality = "medium" } = demo.options;
  // A weak device sees less far, which leaves room in its frame for the village.
  const { lod = quality === "low" ? { viewDistance: 2000 } : {} } =
    demo.options;

  // The level is a file from the editor: its land, roads, field, building sites and hole.
  const recipe = decodeRecipe(level);
  const options = { ...recipe, quality, lod, timeOfDay: DUSK };
  const { terrain, shadows } = await CreateLandscapeAsync(
    "terrain",
    options,
    scene,
  );
  const onGround = ({ x, z }: { x: number; z: number }): Vector3 =>
    new Vector3(x, terrain.getHeightAtCoordinates(x, z), z);

  // The edits are plain data, so the game reads from them where its own models go.
  const { edits } = terrain.options;
  const road = edits.find(({ type }) => type === "path")!.points;
  const hole = edits.find(({ type }) => type === "hole")!.points;
  await terrain.loadAreaAsync(road[0].x, road[0].z, 700);
  const square = onGround(road[0]);
  const sites = edits
    .filter((edit) => edit.type === "flatten" && edit.clear)
    .map(({ points }) => onGround(points[0]));
  const crossings = await terrain.getCrossingsAsync();
  const cave = createCave(hole, terrain);
  const village = createVillage({ square, sites, crossings }, scene);
  const buildings = [village, cave];

  // The ground, the trunks and the boulders are solid around every body.
  await enableHavok(scene);
  const physics = EnableTerrainPhysics(terrain);
  for (const building of buildings)
    new PhysicsAggregate(building, MESH, { mass: 0 }, scene);

  // The boat sets off from under the bridge, and again whenever it has drifted out of the valley.
  const [bridge] = crossings;
  const river = terrain.getNearestRiver(bridge.x, bridge.z)!;
  const boat = createBoat(scene);
  const launch = (): Vector3 =>
    boat.position.set(river.x, river.y, river.z);
  launch();
  const hull = { mass: 150, friction: 0 };
  const { body } = new PhysicsAggregate(boat, BOX, hull, scene);
  physics.addFloatingBody(body, { density: 0.25 });
  body.disablePreStep = false;

  // The player arrives by the road.
  const player = createFigure("player", "#b5452f", scene);
  const outward = onGround(road[1]).subtract(square).normalize();
  const start = onGround(square.add(outward.scale(12)));
  const camera = cameras.walk({
    position: start.add(new Vector3(0, 1.7, 0)),
    target: square.add(new Vector3(0, 1.2, 0)),
  });
  await terrain.whenReadyAsync();
  const walker = new Walker(camera, terrain, player);

  // The villager goes from door to door, round houses, trunks and deep water.
  const area = {
    minX: square.x - 90,
    minZ: square.z - 90,
    maxX: square.x + 90,
    maxZ: square.z + 90,
  };
  const navigation = await CreateTerrainNavMeshAsync(terrain, {
    area,
    meshes: buildings,
  });
  const doors = sites.map((site) => Vector3.Lerp(site, square, 0.3));
  const villager = createFigure("villager", "#3f6ea8", scene);
  villager.position.copyFrom(doors[0]);
  const agent = navigation.addAgent(villager);
  let visits = 0;

  const map = await terrain.createMapAsync({ resolution: 384 });
  const minimap = new Minimap(map, scene);
  const places = {
    "Go into the cave.": cave.position.add(cave.forward.scale(8)),
    "Cross the bridge.": bridge.to,
    "Follow the road up to the pass.": onGround(road.at(-1)!),
  };
  const errands = new Errands(places, panel.note());

  scene.onAfterPhysicsObservable.add(() => {
    if (Vector3.Distance(boat.position, square) > 500) launch();
    if (agent.hasArrived) agent.goTo(doors[++visits % doors.length]);
    errands.visit(player.position);
  });
  scene.onAfterRenderObservable.add(() => {
    minimap.draw({
      "#ff5a3c": player.position,
      "#6db1ff": villager.position,
      "#ffe14d": errands.next,
    });
  });

  for (const model of [...buildings, boat, player, villager])
    shadows?.addShadowCaster(model);
  panel.button("Call the villager", () => agent.goTo(player.position));
  panel.button("Jump", () => walker.jump());
}
