import { findProgram } from "../../../setup/bootstrap/programs.mjs";
import { FAILED } from "../exit-status.js";
import { searchedFolders } from "../jupyter/data-folders.js";
import { type Finding, note } from "./finding.js";
import { examineExtension, examineJupyterLab, examineKernelspec } from "./jupyter.js";
import { examineAddon, examineKernel, examineNode } from "./runtime.js";

function report(subject: string, finding: Finding): void {
  const heading = `${finding.level.padEnd(7)}${subject.padEnd(12)}`;
  const text = finding.level === "ok" ? finding.text : `${finding.text}\n${finding.remedy}`;
  console.log(heading + text.replaceAll("\n", `\n${" ".repeat(heading.length)}`));
  if (finding.level === "fault") process.exitCode = FAILED;
}

/** Changes nothing. */
export async function doctor(): Promise<void> {
  report("Node", examineNode());
  const addon = examineAddon();
  report("Addon", addon);
  report("Kernel", addon.level === "ok" ? await examineKernel() : note("not tried", "Mend the addon first."));
  report("JupyterLab", examineJupyterLab());
  const jupyter = findProgram("jupyter");
  const installation = { jupyter, folders: searchedFolders(jupyter) };
  report("Kernelspec", examineKernelspec(installation));
  report("Extension", examineExtension(installation));
}
