"use client";

import { useEffect, useState } from "react";
import { IdePage } from "../ide-page";
import { Opening } from "../opening";

interface SharedPageProps {
  kind: "link" | "fragment";
  firstCase: string;
}

/** Only the browser knows what follows the `#`, and so which project this is. */
export function SharedPage({ kind, firstCase }: SharedPageProps) {
  const [fragment, setFragment] = useState<string>();

  useEffect(() => {
    setFragment(keptFragment(kind));
    // To the browser, another link that is pasted over this one is the same page.
    const reload = () => location.reload();
    addEventListener("hashchange", reload);
    return () => removeEventListener("hashchange", reload);
  }, [kind]);

  if (fragment === undefined) return <Opening />;
  return <IdePage place={kind === "link" ? { kind, secret: fragment } : { kind, fragment }} firstCase={firstCase} />;
}

/** Signing in by way of a provider comes back without the fragment, which no one else may be sent. So the tab keeps it. */
function keptFragment(kind: string): string {
  const key = `viewproof.1.${kind}`;
  try {
    if (location.hash !== "") sessionStorage.setItem(key, location.hash);
    else history.replaceState(null, "", sessionStorage.getItem(key));
  } catch {
    // Without storage, the visitor follows the link again.
  }
  return location.hash.slice(1);
}
