import { SetupError } from "../../setup/bootstrap/failure.mjs";
import { requireBuiltParts } from "./built-parts.js";
import { type Destination, dataFolderFor } from "./jupyter/data-folders.js";
import { copyExtension, extensionFolder, isForeignExtension, removeExtension } from "./jupyter/extension.js";
import {
  isForeignKernelspec,
  kernelspecFolder,
  removeKernelspec,
  writeKernelspec,
} from "./jupyter/kernelspec.js";

const PARTS = [
  {
    name: "kernelspec",
    folderIn: kernelspecFolder,
    isForeign: isForeignKernelspec,
    write: writeKernelspec,
    remove: removeKernelspec,
  },
  {
    name: "JupyterLab extension",
    folderIn: extensionFolder,
    isForeign: isForeignExtension,
    write: copyExtension,
    remove: removeExtension,
  },
];

export async function install(destination: Destination): Promise<void> {
  const data = dataFolderFor(destination);
  for (const { name, folderIn, isForeign } of PARTS) {
    if (isForeign(folderIn(data))) {
      throw new SetupError(
        `${folderIn(data)} holds another program's ${name}. Move it away, then try again.`,
      );
    }
  }
  await requireBuiltParts();
  for (const { name, folderIn, write } of PARTS) {
    write(folderIn(data));
    console.log(`Installed the ${name} in ${folderIn(data)}`);
  }
}

export function uninstall(destination: Destination): void {
  const data = dataFolderFor(destination);
  for (const { name, folderIn, isForeign, remove } of PARTS) {
    const folder = folderIn(data);
    if (isForeign(folder)) console.log(`Left ${folder} alone: it holds another program's ${name}`);
    else console.log(remove(folder) ? `Removed the ${name} from ${folder}` : `No ${name} in ${folder}`);
  }
}
