import { Link as LinkIcon } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { SelectField } from "@/components/ui/fields";
import { ModalButtons } from "@/components/ui/modal";
import type { Audience } from "@/lib/api/resources/links";
import { carriedPaths, only } from "@/lib/links/carried";
import type { Saved } from "@/lib/store/store";
import { useProject } from "../state/context";
import { CarriedFiles } from "./carried-files";
import { LinkBox } from "./link-box";
import { LinkList } from "./link-list";
import styles from "./share.module.css";
import { UnsavedWork } from "./unsaved-work";
import { useLinks } from "./use-links";

const AUDIENCES = [
  { value: "team", label: "The project's team" },
  { value: "anyone", label: "Anyone with the link" },
] as const;

const LIVES = [
  { value: "never", label: "Never" },
  { value: "1", label: "In a day" },
  { value: "7", label: "In 7 days" },
  { value: "30", label: "In 30 days" },
  { value: "365", label: "In a year" },
] as const;

const DAY_SECONDS = 86_400;

interface StoredLinkProps {
  revision: NonNullable<Saved["revision"]>;
  casePath: string | null;
  extentField: ReactNode;
}

export function StoredLink({ revision, casePath, extentField }: StoredLinkProps) {
  const files = useProject((state) => state.saved.files);
  const carried = useMemo(() => only(files, carriedPaths(files, casePath)), [files, casePath]);
  const links = useLinks(revision.projectId);
  const [audience, setAudience] = useState<Audience>("team");
  const [version, setVersion] = useState<"pinned" | "latest">("pinned");
  const [days, setDays] = useState<(typeof LIVES)[number]["value"]>("never");

  if (links.barred !== undefined) {
    return <p className={styles.note}>{links.barred} A self-contained link takes no role.</p>;
  }
  const mayFollow = revision.number === revision.latest;
  const follows = mayFollow && version === "latest";
  const seconds = days === "never" ? undefined : Number(days) * DAY_SECONDS;
  const terms = { audience, casePath, revision: revision.number, follows, seconds };
  const url = links.urlOf(terms);
  const isSaved = casePath === null || files.has(casePath);
  const versions = [
    { value: "pinned", label: `Revision ${revision.number}` } as const,
    ...(mayFollow ? [{ value: "latest", label: "Follow the latest" } as const] : []),
  ];

  return (
    <>
      <div className={styles.terms}>
        {extentField}
        <SelectField label="Who" options={AUDIENCES} value={audience} onChange={setAudience} />
        <SelectField label="Version" options={versions} value={version} onChange={setVersion} />
        <SelectField label="Expires" options={LIVES} value={days} onChange={setDays} />
      </div>
      {isSaved && <CarriedFiles files={carried} total={files.size} />}
      {follows && (
        <p className={styles.note}>
          Each save shows at once, with any file that {casePath === null ? "it adds" : "the case comes to need"}.
        </p>
      )}
      <UnsavedWork casePath={casePath} carried={carried} follows={follows} />
      {url === undefined ? (
        <ModalButtons>
          <Button variant="primary" icon={LinkIcon} disabled={!isSaved} onClick={() => links.create(terms)}>
            Create link
          </Button>
        </ModalButtons>
      ) : (
        <LinkBox key={url} url={url} autoFocus>
          Copy it now: the server does not keep the address.
        </LinkBox>
      )}
      {links.fault !== undefined && (
        <div className={styles.callout}>
          <Banner tone="bad">{links.fault}</Banner>
        </div>
      )}
      <LinkList links={links.working} onRevoke={links.revoke} />
    </>
  );
}
