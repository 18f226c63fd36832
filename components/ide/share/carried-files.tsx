import { useId } from "react";
import type { Files } from "@/lib/files/files";
import { counted } from "@/lib/table/text";
import styles from "./share.module.css";

interface CarriedFilesProps {
  files: Files;
  /** How many files the project has. */
  total: number;
}

export function CarriedFiles({ files, total }: CarriedFilesProps) {
  const id = useId();
  return (
    <>
      <h3 className={styles.heading}>
        <span id={id}>Files that go with the link</span>
        <span>{files.size === total ? `All ${total}` : `${files.size} of ${counted(total, "file")}`}</span>
      </h3>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the list scrolls, and so must take the keyboard. */}
      <ul className={styles.files} aria-labelledby={id} tabIndex={0}>
        {[...files.keys()].sort().map((path) => (
          <li key={path}>{path}</li>
        ))}
      </ul>
    </>
  );
}
