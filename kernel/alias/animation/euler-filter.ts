import { native } from "../../../native/binding/addon.js";
import { edit } from "../universe/edit.js";
import { keysAt, requireRoom, requireUnlocked } from "./key-edits.js";
import type { ParamActionRecord } from "./param-action-record.js";
import { kTangentSmooth } from "./tangent-type.js";

/** Filters the actions for X, Y and Z, and says at how many frames the angles changed. */
export function filterRotations(method: string, actions: readonly ParamActionRecord[]): number {
  const keyed = new Set(actions.flatMap((action) => action.keys.all().map((key) => key.time)));
  const times = Float64Array.from(keyed).sort();
  const given = new Float64Array(3 * times.length);
  const values = new Float64Array(times.length);
  actions.forEach((action, axis) => {
    action.sample(method, times, values);
    values.forEach((value, i) => (given[3 * i + axis] = value));
  });
  const angles = given.slice();
  const mirrored = new Float64Array(times.length);
  native.filterEulerAngles(angles, mirrored);

  const changes = (i: number, axis: number): boolean => angles[3 * i + axis] !== given[3 * i + axis];
  const indices = Array.from(times.keys());
  const changed = indices.filter((i) => [0, 1, 2].some((axis) => changes(i, axis)));
  // An action that changes anywhere is keyed at all the times, so the orientation at each stays as it was.
  const plans = actions.flatMap((action, axis) => {
    if (!changed.some((i) => changes(i, axis))) return [];
    requireRoom(method, action, times.length - action.keys.size);
    for (const i of changed.filter((at) => changes(at, axis)))
      for (const key of keysAt(action, times[i])) requireUnlocked(method, key);
    return [{ action, axis }];
  });

  edit(() => {
    for (const { action, axis } of plans) {
      action.recompute();
      for (const i of indices) {
        const [time, value] = [times[i], angles[3 * i + axis]];
        const [key] = keysAt(action, time);
        if (!key) {
          const { inType = kTangentSmooth, outType = kTangentSmooth } =
            action.keys.atOrBefore(time)?.data ?? {};
          action.addKey({ time, value, inType, outType });
        } else if (changes(i, axis)) {
          const sign = axis === 1 && mirrored[i] ? -1 : 1;
          const { inSlope = 0, outSlope = 0 } = key.data;
          action.setKey(key, { ...key.data, value, inSlope: sign * inSlope, outSlope: sign * outSlope });
        }
      }
    }
  });
  return changed.length;
}
