"use client";

import dynamic from "next/dynamic";
import { Opening } from "./opening";

/** A review is compared and recomputed in the browser, so the server renders none of it. */
export const ReviewPage = dynamic(() => import("./review"), { ssr: false, loading: Opening });
