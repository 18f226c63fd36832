"use client";

import dynamic from "next/dynamic";
import { Opening } from "./opening";

/** The IDE lives on workers, IndexedDB and the window's size, so the server renders none of it. */
export const IdePage = dynamic(() => import("./ide"), { ssr: false, loading: Opening });
