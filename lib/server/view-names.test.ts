import { expect, test } from "vitest";
import { viewNamesIn } from "./view-names";

test.for([
  [
    "a decorated function",
    "@batch_feature_view(\n  ttl=days(1),\n)\ndef spend(rows):\n  pass\ndef other(): pass",
    ["spend"],
  ],
  ["a second decorator", "@tecton.stream_feature_view()\n@cached\ndef clicks(): pass", ["clicks"]],
  ["its own name", '@realtime_feature_view(name="risk")\ndef function(): pass', ["risk"]],
  ["an argument's name", '@batch_feature_view(features=[Attribute(name="amount")])\ndef spend(): pass', ["spend"]],
  ["a constructor", 'table = FeatureTable(entities=[Entity(name="user")], name="scores")', ["scores"]],
  ["a comment or a string", '# @batch_feature_view()\n"""\n@batch_feature_view()\n"""\ndef spend(): pass', []],
  ["a computed name", "@batch_feature_view(name=chosen)\ndef function(): pass", []],
  ["a service or a lookup", 'a = FeatureService(name="all")\nb = get_feature_view(name="other")', []],
  ["a name that cannot be one", 'view = StreamFeatureView(name="a\0b")', []],
])("views are found by their text: %s", ([, source, names]) => {
  expect(viewNamesIn(source)).toEqual(names);
});
