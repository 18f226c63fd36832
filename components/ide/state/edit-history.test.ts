import { expect, test } from "vitest";
import { applyEdits } from "@/lib/files/files";
import { EditHistory } from "./edit-history";
import { bytesOf, textOf } from "./file-text";

function setUp() {
  const history = new EditHistory();
  const editsOf = (texts) => new Map(Object.entries(texts).map(([path, text]) => [path, bytesOf(text)]));
  let files = editsOf({ yaml: "a", csv: "1" });
  const apply = (edits) => {
    files = applyEdits(files, edits);
    return [...files.values()].map(textOf).join(" ");
  };
  return {
    edit(texts, how = "record") {
      history[how](files, editsOf(texts));
      apply(editsOf(texts));
    },
    typeElsewhere: (texts) => apply(editsOf(texts)),
    undo: () => apply(history.undo(files)),
    redo: () => apply(history.redo(files)),
  };
}

test("undo goes back a step at a time, in a case and its data file, and redo forward", () => {
  const { edit, undo, redo } = setUp();
  edit({ yaml: "b" });
  edit({ yaml: "c", csv: "2" });
  expect([undo(), undo(), undo()]).toEqual(["b 1", "a 1", "a 1"]);
  expect([redo(), redo(), redo()]).toEqual(["b 1", "c 2", "c 2"]);
});

test("the keystrokes in one cell are one step", () => {
  const { edit, undo, redo } = setUp();
  edit({ yaml: "b" });
  edit({ yaml: "bc", csv: "2" }, "extend");
  expect([undo(), redo()]).toEqual(["a 1", "bc 2"]);
});

test("what was typed elsewhere is undone as a step of its own, and can be redone", () => {
  const { edit, typeElsewhere, undo, redo } = setUp();
  edit({ yaml: "b" });
  typeElsewhere({ yaml: "typed" });
  edit({ yaml: "c" });
  expect([undo(), undo(), undo()]).toEqual(["typed 1", "b 1", "a 1"]);
  expect([redo(), redo(), redo()]).toEqual(["b 1", "typed 1", "c 1"]);
});

test("redo never overwrites what was typed since the undo", () => {
  const { edit, typeElsewhere, undo, redo } = setUp();
  edit({ yaml: "b" });
  undo();
  typeElsewhere({ yaml: "typed" });
  expect(redo()).toBe("typed 1");
});
