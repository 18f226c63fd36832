import { Empty } from "@/components/ui/empty";

export default function NotFound() {
  return (
    <Empty title="There is no page at this address" action={<a href="/">Go to the start page</a>}>
      Check that the whole link was copied.
    </Empty>
  );
}
