import { type ReactNode, useEffect, useMemo, useState } from "react";
import { Banner } from "@/components/ui/banner";
import { fragmentUrl } from "@/lib/api/pages";
import type { Files } from "@/lib/files/files";
import { carriedPaths, only } from "@/lib/links/carried";
import { packFragment } from "@/lib/links/fragment";
import { useProject } from "../state/context";
import { CarriedFiles } from "./carried-files";
import { LinkBox } from "./link-box";
import styles from "./share.module.css";
import { listed } from "./words";

export function SelfContainedLink({ casePath, extentField }: { casePath: string | null; extentField: ReactNode }) {
  const { files, unsaved, saved } = useProject((state) => state);
  const carried = useMemo(() => only(files, carriedPaths(files, casePath)), [files, casePath]);
  const fragment = useFragment(saved.name, carried);
  const changed = unsaved.filter((path) => carried.has(path));
  return (
    <>
      {extentField}
      <CarriedFiles files={carried} total={files.size} />
      {changed.length > 0 && <p className={styles.note}>Your unsaved changes to {listed(changed)} go too.</p>}
      {fragment instanceof Error ? (
        <div className={styles.callout}>
          <Banner tone="warn">{fragment.message}</Banner>
        </div>
      ) : (
        fragment !== undefined && (
          <LinkBox key={fragment} url={fragmentUrl(fragment)}>
            The files are in the address, as {fragment.length.toLocaleString("en")} characters. Nothing is stored, so
            anyone who has it can open it, and it cannot be revoked.
          </LinkBox>
        )
      )}
    </>
  );
}

/** Never the fragment of earlier files, which may be more than the list on show. */
function useFragment(name: string, files: Files): string | Error | undefined {
  const [packed, setPacked] = useState<{ files: Files; fragment: string | Error }>();
  useEffect(() => {
    let isWanted = true;
    const settle = (fragment: string | Error) => isWanted && setPacked({ files, fragment });
    packFragment({ name, files }).then(settle, settle);
    return () => {
      isWanted = false;
    };
  }, [name, files]);
  return packed?.files === files ? packed.fragment : undefined;
}
