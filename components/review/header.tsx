import { useState } from "react";
import { ConfirmButton } from "@/components/page/confirm-button";
import { TopBar } from "@/components/ui/bar";
import { Button } from "@/components/ui/button";
import { FormDialog } from "@/components/ui/form-dialog";
import { reviewsUrl } from "@/lib/api/pages";
import { countAccepted } from "@/lib/review/verdict-words";
import { ReviewTag } from "./marks";
import styles from "./review.module.css";
import { useDesk, useMay, useReview } from "./state/context";

export function Header() {
  const { session } = useDesk();
  const project = useReview((state) => state.project);
  const { title, number, state, cases, revision } = useReview((state) => state.review);
  const [mayEdit, mayReview] = [useMay("edit"), useMay("review")];
  const [isAsking, setIsAsking] = useState(false);
  const accepted = countAccepted(cases);

  return (
    <TopBar className={styles.header}>
      <nav aria-label="Breadcrumbs">
        <a href={project.url}>{project.name}</a>
        <a href={reviewsUrl(project.id)}>Reviews</a>
      </nav>
      <h1>
        {title} <span>#{number}</span>
      </h1>
      <ReviewTag state={state} />
      <p role="status" aria-label="Progress">
        {cases.length > 0 && `${accepted} of ${cases.length} accepted`}
      </p>
      {state === "open" && mayEdit && (
        <ConfirmButton
          action="Close"
          subject={`review ${number}`}
          consequence="The accepted revision stays as it is. The review can still be read, but not reopened."
          onConfirm={() => session.close()}
        />
      )}
      {state === "open" && mayReview && (
        <Button
          variant={accepted < cases.length ? "outline" : "primary"}
          disabled={accepted < cases.length}
          onClick={() => setIsAsking(true)}
        >
          Complete
        </Button>
      )}
      {isAsking && (
        <FormDialog
          title="Complete the review"
          description={`Revision ${revision} becomes the accepted one, with which all other work is compared. If it comes from a pull request, merge that first.`}
          action="Complete"
          onSubmit={() => session.complete()}
          onClose={() => setIsAsking(false)}
        />
      )}
    </TopBar>
  );
}
