import { Empty } from "@/components/ui/empty";
import { useKernel } from "./state/context";

/** Stands in for a list that only the kernel can make. */
export function LookingFor({ what }: { what: "views" | "tests" }) {
  const hasFailed = useKernel(({ kind }) => kind === "failed");
  return <Empty>{hasFailed ? `Restart to find the ${what}.` : `Looking for ${what}…`}</Empty>;
}
