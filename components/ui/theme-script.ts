export const THEME_STORAGE_KEY = "viewproof.theme";

/** Runs before the first paint, so that a page from the server never shows in the wrong theme. */
export const THEME_SCRIPT = `try { document.documentElement.dataset.theme = JSON.parse(localStorage["${THEME_STORAGE_KEY}"]).state.choice } catch {}`;
