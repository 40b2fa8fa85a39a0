import { Tools } from "@babylonjs/core/Misc/tools.js";

export function download(name: string, content: BlobPart): void {
  Tools.Download(new Blob([content], { type: "application/octet-stream" }), name);
}
