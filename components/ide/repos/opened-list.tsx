import { Trash2 } from "lucide-react";
import { useEffect, useState } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { openedUrl } from "@/lib/api/pages";
import { forgetOpened, listOpened, type OpenedSummary } from "@/lib/store/opened";
import { useProject } from "../state/context";
import styles from "./open-dialog.module.css";

const WHEN = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** The way back to what was opened before, with any unsaved work on it. */
export function OpenedList() {
  const here = useProject((state) => state.saved.url);
  const [drafts, setDrafts] = useState<OpenedSummary[]>([]);
  const [doomed, setDoomed] = useState<string>();

  useEffect(() => {
    // A browser that allows no storage has none to list.
    listOpened().then(setDrafts, () => {});
  }, []);

  async function remove(id: string) {
    await forgetOpened(id);
    setDrafts(await listOpened());
  }

  const others = drafts.filter(({ id }) => openedUrl(id) !== here);
  if (others.length === 0) return null;
  return (
    <>
      <h3 className={styles.heading}>In this browser</h3>
      <ul className={styles.list}>
        {others.map(({ id, name, openedAt }) => (
          <li key={id}>
            <a href={openedUrl(id)}>
              {name} {doomed !== id && <span>{WHEN.format(openedAt)}</span>}
            </a>
            {doomed === id ? (
              <Button variant="danger" autoFocus onClick={() => remove(id)} onBlur={() => setDoomed(undefined)}>
                Remove, with its unsaved work
              </Button>
            ) : (
              <IconButton icon={Trash2} label={`Remove ${name}`} onClick={() => setDoomed(id)} />
            )}
          </li>
        ))}
      </ul>
    </>
  );
}
