import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/**
 * @param {unknown} error
 * @returns {string | undefined}
 */
function codeOf(error) {
  return /** @type {NodeJS.ErrnoException} */ (error).code;
}

/**
 * @param {number} pid
 * @returns {boolean}
 */
function isAnotherLiveProcess(pid) {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/**
 * Runs `work` while no other process holds `lock`, a folder with one file named for its holder.
 * A rename onto a folder succeeds only when that is empty, and a dead holder's file is removed by name,
 * so two waiters can never both take over.
 * @param {string} lock
 * @param {() => Promise<void>} work
 * @returns {Promise<void>}
 */
export async function withLock(lock, work) {
  const claim = `${lock}.${process.pid}`;
  mkdirSync(claim, { recursive: true });
  writeFileSync(join(claim, String(process.pid)), "");
  for (let announced = false; ;) {
    try {
      renameSync(claim, lock);
      break;
    } catch (error) {
      if (codeOf(error) !== "ENOTEMPTY" && codeOf(error) !== "EEXIST") throw error;
    }
    for (const holder of readdirSync(lock)) {
      if (isAnotherLiveProcess(Number(holder))) {
        if (!announced) console.error(`Waiting for process ${holder}, which holds ${lock}`);
        announced = true;
        await sleep(200);
      } else rmSync(join(lock, holder), { force: true });
    }
  }
  try {
    await work();
  } finally {
    rmSync(join(lock, String(process.pid)), { force: true });
  }
}
