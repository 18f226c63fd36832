import { createHash, generateKeyPairSync, type KeyObject, randomUUID, sign } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

export const CLIENT = { id: "viewproof", secret: "known to both" };

const newKeys = () => generateKeyPairSync("ec", { namedCurve: "P-256" });
const encoded = (part: object) => Buffer.from(JSON.stringify(part)).toString("base64url");

function signed(claims: object, key: KeyObject): string {
  const body = `${encoded({ alg: "ES256", kid: "1" })}.${encoded(claims)}`;
  return `${body}.${sign("sha256", Buffer.from(body), { key, dsaEncoding: "ieee-p1363" }).toString("base64url")}`;
}

/** As much of an OIDC provider as the code flow takes, on loopback. It insists on the client's secret and on PKCE. */
export async function startProvider() {
  const keys = newKeys();
  const grants = new Map<string, { asked: URLSearchParams; idToken: string }>();

  function redeem(form: URLSearchParams) {
    const code = form.get("code") ?? "";
    const grant = grants.get(code);
    grants.delete(code);
    const challenge = createHash("sha256")
      .update(form.get("code_verifier") ?? "")
      .digest("base64url");
    if (grant?.asked.get("code_challenge") !== challenge || form.get("client_secret") !== CLIENT.secret) return;
    return { token_type: "Bearer", access_token: randomUUID(), id_token: grant.idToken };
  }

  const server = createServer(async (request, response) => {
    const answers: Record<string, () => Promise<object | undefined>> = {
      "/.well-known/openid-configuration": async () => ({
        issuer,
        authorization_endpoint: `${issuer}/authorize`,
        token_endpoint: `${issuer}/token`,
        jwks_uri: `${issuer}/keys`,
        id_token_signing_alg_values_supported: ["ES256"],
      }),
      "/keys": async () => ({ keys: [{ ...keys.publicKey.export({ format: "jwk" }), kid: "1", alg: "ES256" }] }),
      "/token": async () => redeem(new URLSearchParams(await text(request))),
    };
    await provider.beforeAnswering();
    const answer = provider.isUp ? await answers[request.url ?? ""]?.() : undefined;
    response.writeHead(answer ? 200 : 400, { "content-type": "application/json" });
    response.end(JSON.stringify(answer ?? { error: "invalid_grant" }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const issuer: string = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  const provider = {
    issuer,
    isUp: true,
    beforeAnswering: async (): Promise<void> => {},
    close: () => server.close().closeAllConnections(),
    /** Stands for someone signing in on the provider's page. Gives the address that it sends them back to. */
    approve(page: string, claims: object, { isForged = false } = {}): URL {
      const asked = new URL(page).searchParams;
      const iat = Math.floor(Date.now() / 1000);
      const standard = { iss: issuer, aud: asked.get("client_id"), nonce: asked.get("nonce"), iat, exp: iat + 600 };
      const code = randomUUID();
      grants.set(code, {
        asked,
        idToken: signed({ ...standard, ...claims }, (isForged ? newKeys() : keys).privateKey),
      });
      return new URL(`${asked.get("redirect_uri")}?${new URLSearchParams({ code, state: asked.get("state") ?? "" })}`);
    },
  };
  return provider;
}
