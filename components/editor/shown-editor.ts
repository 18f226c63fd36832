import { createRef } from "react";
import type { monaco } from "./monaco";

/** The editor on screen, for code that must not bring Monaco in by importing it. */
export const shownEditor = createRef<monaco.editor.IStandaloneCodeEditor>();
