import { type ChangeEvent, useRef, useState } from "react";
import { type Setting, setKey } from "@/lib/case/edit/edit-case";
import type { CaseSheets } from "@/lib/case/edit/sheet";
import styles from "./case.module.css";
import type { CaseEditor } from "./case-editor";

/** These are in the pane's title, or are plain from its tables. */
const SHOWN_ELSEWHERE: Setting[] = ["view", "function", "description", "method"];

/** The description, and whichever other single values the case sets. */
export function CaseSettings({ sheets: { settings, method }, editor }: { sheets: CaseSheets; editor: CaseEditor }) {
  const others = (Object.keys(settings) as Setting[]).filter((key) => !SHOWN_ELSEWHERE.includes(key));
  const hasMethod = method !== null && method !== "events";
  return (
    <div className={styles.settings}>
      <SettingField setting="description" value={settings.description ?? ""} editor={editor} />
      {(hasMethod || others.length > 0) && (
        <div className={styles.facts}>
          {hasMethod && (
            <span>
              method <code>{method}</code>
            </span>
          )}
          {others.map((key) => (
            <span key={key}>
              {key} <SettingField setting={key} value={settings[key] ?? ""} editor={editor} />
            </span>
          ))}
        </div>
      )}
    </div>
  );
}

function SettingField({ setting, value, editor }: { setting: Setting; value: string; editor: CaseEditor }) {
  // The file may spell what is typed in another way, and the caret must not jump for that.
  const [typed, setTyped] = useState<string>();
  const hasChanged = useRef(false);
  const isDescription = setting === "description";

  function write({ target }: ChangeEvent<HTMLTextAreaElement>) {
    setTyped(target.value);
    const text = isDescription && target.value === "" ? null : target.value;
    const changed = editor.change((file) => setKey(file, setting, text), { continues: hasChanged.current });
    hasChanged.current ||= changed;
  }

  function finish() {
    setTyped(undefined);
    hasChanged.current = false;
  }

  return (
    <textarea
      rows={1}
      spellCheck={false}
      aria-label={setting}
      placeholder={isDescription ? "Say what this case shows" : undefined}
      value={typed ?? value}
      onChange={write}
      onBlur={finish}
      onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
    />
  );
}
