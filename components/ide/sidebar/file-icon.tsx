import { FileCode, FileText, Table2 } from "lucide-react";
import { isCasePath } from "@/lib/case/case";

export function FileIcon({ path }: { path: string }) {
  if (isCasePath(path)) return <Table2 />;
  return path.endsWith(".py") ? <FileCode /> : <FileText />;
}
