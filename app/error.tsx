"use client";

import { Card } from "@/components/accounts/card";
import { Button } from "@/components/ui/button";

export default function ErrorPage({ error }: { error: Error & { digest?: string } }) {
  // Next withholds the message of a fault on the server, and gives a digest in its place.
  const [title, cause] = error.digest
    ? ["The server cannot show this page", "The server's database may be down. Its log says more."]
    : ["Viewproof has hit a fault of its own", `The fault was: ${error.message}`];
  return (
    <Card title={title}>
      <p>Unsaved work is kept in this browser. {cause}</p>
      <p>
        <Button onClick={() => location.reload()}>Reload</Button>
      </p>
    </Card>
  );
}
