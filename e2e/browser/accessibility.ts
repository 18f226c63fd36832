import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";

/** Fails on any serious fault that axe finds in the page as it is now, in the light theme or the dark. */
export async function expectAccessible(page: Page): Promise<void> {
  // The page has no frames, and axe's other mode opens a blank page for each run.
  const axe = () => new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  const light = await axe().analyze();
  await page.emulateMedia({ colorScheme: "dark" });
  // Only colours differ between the themes.
  const dark = await axe().withRules(["color-contrast", "link-in-text-block"]).analyze();
  await page.emulateMedia({ colorScheme: "light" });
  const faults = Object.entries({ light, dark }).flatMap(([theme, { violations }]) =>
    violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${theme} ${id}: ${html}\n${failureSummary}`),
      ),
  );
  expect(faults).toEqual([]);
}
