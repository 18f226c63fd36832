import { Card } from "@/components/accounts/card";

export default function NotFound() {
  return (
    <Card title="There is no page at this address">
      <p>Check that the whole link was copied.</p>
      <p>
        <a href="/">Go to the start page</a>
      </p>
    </Card>
  );
}
