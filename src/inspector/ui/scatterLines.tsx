import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { Button, Menu, MenuItem, MenuList, MenuPopover, MenuTrigger } from "@fluentui/react-components";
import { AddRegular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { scatterOptions } from "../../core/options/scatterOptions.js";
import { messageOf, type EditSession } from "../model/editSession.js";
import { Hint } from "./layout.js";
import { ListLines } from "./listLines.js";

const PLACE = "scatter";
/** A longer menu would be slow to open and of no use. */
const MOST_CHOICES = 200;

/** By name: null for a mesh that a rule already uses, and otherwise the scene's. */
function meshChoices({ terrain, options }: EditSession): [string, Mesh | null][] {
  const choices = new Map<string, Mesh | null>(options.scatter.map(({ mesh }) => [mesh, null]));
  for (const mesh of terrain.getScene().meshes) {
    const isModel = mesh instanceof Mesh && mesh.getTotalIndices() > 0 && !mesh.infiniteDistance;
    if (isModel && mesh.name && !mesh.reservedDataStore?.hidden && !choices.has(mesh.name))
      choices.set(mesh.name, mesh);
  }
  return [...choices].slice(0, MOST_CHOICES);
}

function addRule(session: EditSession, name: string, mesh: Mesh | null): void {
  try {
    if (mesh) session.terrain.setScatterMesh(name, mesh);
    session.change(`Scatter ${name}`, { scatter: [...session.options.scatter, { mesh: name }] }, PLACE);
  } catch (error) {
    session.report({ message: messageOf(error), place: PLACE });
  }
}

function MeshMenu({ session }: { readonly session: EditSession }): ReactNode {
  const choices = meshChoices(session);
  return (
    <MenuList>
      {choices.length === 0 && <MenuItem disabled>Load a tree or a rock into the scene first</MenuItem>}
      {choices.map(([name, mesh]) => (
        <MenuItem key={name} onClick={() => addRule(session, name, mesh)}>
          {name}
        </MenuItem>
      ))}
    </MenuList>
  );
}

/** A rule is nothing without its mesh, so one is added by choosing that. */
export function ScatterLines({ session }: { readonly session: EditSession }): ReactNode {
  return (
    <>
      <Hint>A rule's copies show only within its view distance of the camera.</Hint>
      <ListLines session={session} path={[PLACE]} option={scatterOptions.scatter}>
        <Menu positioning={{ autoSize: true }}>
          <MenuTrigger disableButtonEnhancement>
            <Button size="small" icon={<AddRegular />}>
              Add a mesh
            </Button>
          </MenuTrigger>
          <MenuPopover>
            <MeshMenu session={session} />
          </MenuPopover>
        </Menu>
      </ListLines>
    </>
  );
}
