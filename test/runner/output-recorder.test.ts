import { expect, test } from "vitest";

import { OutputRecorder } from "../../kernel/runner/execution/output-recorder.js";
import type { CodeCell } from "../../kernel/runner/notebook/document.js";
import type { Json } from "./notebooks.js";

type Event = [type: string, content: Json];

const out = (text: string): Event => ["stream", { name: "stdout", text }];
const err = (text: string): Event => ["stream", { name: "stderr", text }];
const clear = (wait: boolean): Event => ["clear_output", { wait }];
const show = (text: string, id?: string, type: string = "display_data"): Event => [
  type,
  { data: { "text/plain": text }, metadata: {}, transient: { display_id: id } },
];
const update = (text: string, id: string): Event => show(text, id, "update_display_data");

function record(...events: Event[][]): CodeCell[] {
  const recorder = new OutputRecorder();
  return events.map((own) => {
    const cell: CodeCell = {
      id: "a",
      cell_type: "code",
      metadata: {},
      source: "",
      outputs: [],
      execution_count: null,
    };
    for (const [type, content] of own) recorder.record(cell, type, content);
    return cell;
  });
}

function texts(...events: Event[][]): unknown[][] {
  return record(...events).map(({ outputs }) =>
    outputs.map((output) => ("data" in output ? output.data["text/plain"] : "text" in output && output.text)),
  );
}

test("only neighbouring pieces of one stream are joined", () => {
  expect(texts([out("a"), out("b\n"), err("c"), out("d"), show("e"), out("f")])).toEqual([
    ["ab\n", "c", "d", "e", "f"],
  ]);
});

test.each([
  ["10%\r20%\r100%\n", "100%\n"],
  ["abcdef\rXY", "XYcdef"],
  ["abcdef\rXY\nz", "XYcdef\nz"],
  ["a\r\nb\r\n", "a\nb\n"],
  ["a\nbc\r", "a\nbc"],
  ["abc\b\bX", "aX"],
  ["a\n\bb", "a\nb"],
])("%j is saved as %j, wherever it is split", (text, expected) => {
  for (let at = 0; at <= text.length; at++) {
    expect(texts([out(text.slice(0, at)), out(text.slice(at))])).toEqual([[expected]]);
  }
});

test("clear_output clears at once, or with wait at that cell's next output", () => {
  expect(
    texts(
      [out("a"), clear(false)],
      [out("a"), clear(true), out("b"), out("c")],
      [show("a", "id"), clear(true), update("b", "id")],
      [out("d")],
    ),
  ).toEqual([[], ["bc"], ["b"], ["d"]]);
});

test("an update reaches every display with its id, in any cell, and adds no output", () => {
  expect(
    texts(
      [show("1", "a"), show("1", "b"), show("1")],
      [show("2", "a")],
      [update("3", "a"), update("4", "c")],
    ),
  ).toEqual([["3", "1", "1"], ["3"], []]);
  expect(texts([show("1", "a")], [show("2", "a")])).toEqual([["2"], ["2"]]);
});

test("transient data is not saved", () => {
  expect(record([show("1", "a")])[0].outputs).toEqual([
    { output_type: "display_data", data: { "text/plain": "1" }, metadata: {} },
  ]);
});
