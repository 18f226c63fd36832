import { BASE } from "./definitions";

/** A repository with every kind of object, and every way in which one can depend on something. */
export const SHOP: Record<string, string> = {
  "base.py": BASE,
  "rates.py": `FEE = 0.02
UNUSED = 1
def net(amount): return amount * (1 - FEE) if amount < 100 else net(amount / 2) * 2
class Limits:
    HIGH = 500
    @staticmethod
    def of(kind): return Limits.HIGH + len(kind)
`,
  "views.py": `from base import *
import rates
from rates import Limits, net

KINDS = {"card", "cash", "gift"}
STATUS = "paid  in full"
TOTALS = "SELECT user_id, ts, amount FROM {rows} WHERE amount > {least}"

@transformation(mode="spark_sql")
def settled(rows):
    return f"""SELECT * FROM {rows} WHERE status = '{STATUS}' AND note <> 'a  b -- c' AND fee < {rates.FEE}"""

@transformation(mode="spark_sql")
def at_least(rows, least):
    return TOTALS.format(rows=rows, least=least)

@batch_feature_view(mode="pipeline", sources=[payments], entities=[user], timestamp_field="ts", aggregation_interval=DAY, features=[Aggregate("sum", 7 * DAY, AMOUNT)])
def spend(rows):
    return at_least(settled(rows), const(10))

@realtime_feature_view(mode="python", sources=[request, spend], features=[Attribute("is_high", Bool)])
def high(asked, past, margin=1):
    return {"is_high": net(asked["amount"]) > margin + max(map(Limits.of, KINDS))}

doubled = RealtimeFeatureView(name="doubled", sources=[request], features=[Calculation("twice", "request_source.amount * 2")])
checkout = FeatureService(name="checkout", features=[high, doubled.with_name("d")])
`,
};

/** With a text replaced in the first file that has it. */
export function edited(files: Record<string, string>, from: string, to: string): Record<string, string> {
  const path = Object.keys(files).find((each) => files[each]?.includes(from));
  if (path === undefined) throw new Error(`No file has ${from}.`);
  return { ...files, [path]: files[path]?.replace(from, () => to) ?? "" };
}
