import { RequestReviewDialog } from "@/components/review/request-review";
import { Palette } from "../palette/palette";
import { OpenDialog } from "../repos/open-dialog";
import { ShareDialog } from "../share/share-dialog";
import { useScreen, useWorkspace } from "../state/context";
import { SuggestDialog } from "../suggest/suggest-dialog";
import { ForkDialog, SaveAsDialog } from "./copy-dialogs";
import { DiscardDialog } from "./discard-dialog";
import { DeleteDialog, NewFileDialog, RenameDialog } from "./file-dialogs";
import { NewCaseDialog } from "./new-case-dialog";
import { NewViewDialog } from "./new-view-dialog";

export function Dialogs() {
  const { screen } = useWorkspace();
  const dialog = useScreen((state) => state.dialog);
  const onClose = () => screen.setState({ dialog: null });
  switch (dialog?.kind) {
    case undefined:
      return null;
    case "palette":
      return <Palette onClose={onClose} />;
    case "new-file":
      return <NewFileDialog folder={dialog.folder} onClose={onClose} />;
    case "new-view":
      return <NewViewDialog onClose={onClose} />;
    case "new-case":
      return <NewCaseDialog view={dialog.view} onClose={onClose} />;
    case "suggest":
      return <SuggestDialog view={dialog.view} toCatch={dialog.toCatch} onClose={onClose} />;
    case "rename":
      return <RenameDialog path={dialog.path} onClose={onClose} />;
    case "delete":
      return <DeleteDialog path={dialog.path} onClose={onClose} />;
    case "request-review":
      return <RequestReviewDialog onClose={onClose} />;
    case "open":
      return <OpenDialog onClose={onClose} />;
    case "save-as":
      return <SaveAsDialog onClose={onClose} />;
    case "share":
      return <ShareDialog onClose={onClose} />;
    case "fork":
      return <ForkDialog onClose={onClose} />;
    case "discard":
      return <DiscardDialog onClose={onClose} />;
  }
}
