import type { Template } from "./template";

const REQUEST_FIELDS = 'schema=[Field("price", Float64), Field("quantity", Int64)]';

export const REALTIME: Template = {
  label: "Realtime",
  summary: "A Python function of each request",
  bodies: {
    python: `return {"total": request["price"] * request["quantity"]}`,
    pandas: `return request.assign(total=request["price"] * request["quantity"])[["total"]]`,
  },
  code: ({ name, mode, isOlder }, body) => `request = RequestSource(${REQUEST_FIELDS})


@${isOlder ? "on_demand_feature_view" : "realtime_feature_view"}(
    mode="${mode}",
    sources=[request],
    ${isOlder ? 'schema=[Field("total", Float64)]' : 'features=[Attribute("total", Float64)]'},
)
def ${name}(request):
${body}`,
  case: (name) => `description: The total is the price times the quantity.
events:
  columns: {price: Float64, quantity: Int64}
  rows:
    - [2.5, 4]
    - [10,  0]
expected:
  columns: {price: Float64, quantity: Int64, ${name}__total: Float64}
  rows:
    - [2.5, 4, 10]
    - [10,  0, 0]`,
};

export const CALCULATION: Template = {
  label: "Calculation",
  summary: "An expression on each request, with no Python",
  bodies: {},
  needsCurrentSdk: true,
  code: ({ name }) => `request = RequestSource(name="request", ${REQUEST_FIELDS})

${name} = RealtimeFeatureView(
    name="${name}",
    sources=[request],
    features=[Calculation(name="total", expr="request.price * request.quantity")],
)`,
  case: REALTIME.case,
};
