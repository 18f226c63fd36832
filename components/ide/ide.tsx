import { Tooltip } from "radix-ui";
import { useEffect, useState } from "react";
import { Card } from "@/components/accounts/card";
import { useEditableTeams } from "@/components/page/account-context";
import { SignInButton } from "@/components/page/account-menu";
import { ApiError } from "@/lib/api/error";
import type { Place } from "@/lib/store/store";
import { Opening } from "./opening";
import { Shell } from "./shell";
import { WorkspaceContext } from "./state/context";
import { openWorkspace, type Workspace } from "./state/workspace";

interface IdeProps {
  place: Place;
  /** The case to show first, if the project has it. */
  firstCase?: string;
}

export default function Ide({ place, firstCase }: IdeProps) {
  // A save changes the address, and with it what the server would pass, but the workspace stays.
  const [start] = useState({ place, firstCase, teams: useEditableTeams() });
  const [opened, setOpened] = useState<Workspace | Error>();

  useEffect(() => {
    const opening = openWorkspace(start.place, start.firstCase, start.teams);
    opening.then(setOpened, setOpened);
    return () => void opening.then((workspace) => workspace.close()).catch(() => {});
  }, [start]);

  if (!opened) return <Opening />;
  if (opened instanceof Error) {
    const needsSignIn = opened instanceof ApiError && opened.code === "unauthenticated";
    const action = needsSignIn ? <SignInButton /> : <a href="/">Go to the start page</a>;
    return (
      <Card title="This project cannot be opened">
        <p>{opened.message}</p>
        <p>{action}</p>
      </Card>
    );
  }
  return (
    <WorkspaceContext value={opened}>
      <Tooltip.Provider delayDuration={500} disableHoverableContent>
        <Shell />
      </Tooltip.Provider>
    </WorkspaceContext>
  );
}
