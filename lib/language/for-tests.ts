import api from "@/dist/api/api.json";
import type { Project } from "./project";

const FILES = {
  "entities.py": 'from tecton import Entity\n\nuser = Entity(name="user", join_keys=[Field("user_id", String)])\n',
  "shared/rates.py": 'def convert(amount, rate: float = 1.0, *, digits=2):\n    """In euros."""\n',
};

const TABLES = [
  { name: "payments", reader: "spend", columns: [{ name: "amount", type: "Float64" }] },
  { name: "stores", reader: "spend", columns: [{ name: "region", type: "String" }] },
  { name: "clicks", reader: "traffic", columns: [{ name: "url", type: "String" }] },
];

export const PATH = "features/spend.py";

/** The arguments for a question about a small project, at the `‸` in one more file. It has the built API. */
export function at(marked: string, path = PATH): [Project, string, number] {
  const texts = new Map(Object.entries({ ...FILES, [path]: marked.replace("‸", "") }));
  return [{ api, texts, views: ["spend"], tables: () => TABLES }, path, marked.indexOf("‸")];
}

/** A view called `spend`, with one line for its body. */
export function view(mode: string, body: string): string {
  return `from tecton import batch_feature_view
from entities import user

@batch_feature_view(mode="${mode}", entities=[user])
def spend(payments, stores, context):
    ${body}
`;
}
