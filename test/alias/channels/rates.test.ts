import { expect, test } from "vitest";

import * as al from "../../../kernel/alias/index.js";
import { ARCH, refusal, useFreshUniverse } from "../fresh-universe.js";
import { expectNear, linear, node } from "./scenery.js";

useFreshUniverse();

function wavy(settings: al.ActionOptions = {}): al.AlParamAction {
  return al.AlParamAction.fromKeys(
    [
      [0, 1],
      [4, 9],
      [7, 2],
      [12, 5],
    ],
    { tangent: al.kTangentSmooth, ...settings },
  );
}

function expectRatesOfValues(channel: al.AlChannel, times: number[]): void {
  const h = 1e-4;
  for (const time of times) {
    const [before, at, after] = channel.sample([time - h, time, time + h]);
    expectNear(
      [channel.velocityAt(time), channel.accelerationAt(time)],
      [(after - before) / (2 * h), (after - 2 * at + before) / h ** 2],
      1e-4,
    );
  }
}

test.each([
  al.kEXTRAP_CONSTANT,
  al.kEXTRAP_CYCLE,
  al.kEXTRAP_OSCILLATE,
  al.kEXTRAP_LINEAR,
  al.kEXTRAP_IDENTITY,
  al.kEXTRAP_CYCLE_OFFSET,
])("rates are those of the values, under warps and with extrapolation %i", (type) => {
  const warps = [wavy({ post: al.kEXTRAP_LINEAR }), linear(-40, -30, 40, 50)];
  for (const settings of [{}, { warps }]) {
    expectRatesOfValues(
      node().animate(0, wavy({ pre: type, post: type }), settings),
      [-17.3, -7.7, 1.1, 5.5, 13.1, 30.2],
    );
  }
});

test("at a key they are exact, and those of the segment that follows", () => {
  const channel = node().animate(0, linear(0, 0, 2, 6, 4, 4));
  expectNear(
    [0, 2, 4, 4.001].map((time) => channel.velocityAt(time)),
    [3, -1, -1, 0],
    1e-14,
  );
});

test("they hold on a path, whether or not it moves, and for an expression", () => {
  const curve = al.AlCurve.fromCVs(ARCH);
  const { channels } = node().followPath(curve, {
    timing: al.AlParamAction.fromKeys([
      [0, 0],
      [20, 100],
    ]),
    face: true,
  });
  for (const channel of channels) expectRatesOfValues(channel, [3, 11]);
  curve.cvs()[1].animate("y", "sin(Frame)");
  for (const channel of channels) expectRatesOfValues(channel, [3, 11]);
  const channel = node().animate(0, "sin(Frame)");
  expectNear([channel.velocityAt(2), channel.accelerationAt(2)], [Math.cos(2), -Math.sin(2)], 1e-9);
});

test("bake keys each frame of the range, and leaves the channel alone", () => {
  const channel = node().animate(0, wavy(), { warps: [linear(1, 12, 25, 0)] });
  const baked = channel.bake({ name: "baked" });
  const frames = baked.keyframes().map((key) => key.location());
  expect([frames.length, frames[0], baked.name(), channel.numAppliedActions()]).toEqual([25, 1, "baked", 2]);
  expect(baked.sample(frames)).toEqual(channel.sample(frames));
});

test("bake meets a tolerance, and can replace an expression", () => {
  const lead = node("lead");
  lead.animate("translateX", linear(0, 0, 100, 10));
  const channel = node().animate("rotateZ", "sin(lead:translateX)");
  const baked = channel.bake({ tolerance: 1e-3, replace: true });
  lead.deleteObject();
  const times = Array.from({ length: 1001 }, (_, i) => i / 10);
  expectNear(
    channel.sample(times),
    times.map((time) => Math.sin(time / 10)),
    1e-3,
  );
  expect([channel.channelType(), baked.keyframes().length < 30]).toEqual([al.kAnimChannel, true]);
  expect(refusal(() => node().animate(0, "Frame").bake()).reason).toMatch(/give from and to/);
});
