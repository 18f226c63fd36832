"use client";

import { Button } from "@/components/ui/button";
import { Empty } from "@/components/ui/empty";

export default function ErrorPage({ error }: { error: Error }) {
  return (
    <Empty
      title="Viewproof has hit a fault of its own"
      action={<Button onClick={() => location.reload()}>Reload</Button>}
    >
      Unsaved work is kept in this browser. The fault was: {error.message}
    </Empty>
  );
}
