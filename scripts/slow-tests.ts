/**
 * All the tests together take more than twenty minutes on two slow cores, which is CI's limit. So CI leaves these out,
 * and `npm test` runs them everywhere else.
 */
const SLOW_TESTS = [
  "e2e/mutation/guide.test.ts",
  "e2e/server/durability.test.ts",
  "e2e/browser/hostile-text.spec.ts",
  "e2e/browser/team.spec.ts",
  "e2e/browser/ide/{data,editor,leaks,mutation,repos}.spec.ts",
];

export const LEFT_OUT = process.env.CI ? SLOW_TESTS.map((path) => `**/${path}`) : [];
