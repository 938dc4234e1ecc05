// Copies the few fonts that paneld ships out of their much larger packages, each with its licence.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";

const FILES = {
  "Inter-Medium.ttf": "@expo-google-fonts/inter/500Medium/Inter_500Medium.ttf",
  "Inter-SemiBold.ttf": "@expo-google-fonts/inter/600SemiBold/Inter_600SemiBold.ttf",
  "Inter.LICENSE": "@expo-google-fonts/inter/LICENSE_FONT",
  "Tiny5.ttf": "@expo-google-fonts/tiny5/400Regular/Tiny5_400Regular.ttf",
  "Tiny5.LICENSE": "@expo-google-fonts/tiny5/LICENSE_FONT",
  "MaterialDesignIcons.ttf": "@mdi/font/fonts/materialdesignicons-webfont.ttf",
};

const readModule = (path) => readFileSync(`node_modules/${path}`, "utf8");

/** The icon font's style sheet is the only place where its package lists names with code points. */
function iconCodePoints() {
  const rules = readModule("@mdi/font/css/materialdesignicons.css").matchAll(
    /\.mdi-([\w-]+)::before \{\s+content: "\\(F\w{4})"/g,
  );
  return Object.fromEntries([...rules].map(([, name, hex]) => [name, Number.parseInt(hex, 16)]));
}

/** The icons' notice only links to the Apache licence, which asks for a copy; Playwright's package has the text. */
function iconLicence() {
  return `${readModule("@mdi/font/LICENSE")}\n${readModule("playwright-core/LICENSE").split("END OF TERMS")[0]}`;
}

/** For the text in an SVG: whatever font it asks for, it gets Inter. */
const FONTCONFIG = `<fontconfig>
  <dir prefix="relative">.</dir>
  <match><edit name="family" mode="assign" binding="strong"><string>Inter</string></edit></match>
</fontconfig>
`;

export function buildAssets() {
  mkdirSync("assets", { recursive: true });
  for (const [name, source] of Object.entries(FILES)) copyFileSync(`node_modules/${source}`, `assets/${name}`);
  writeFileSync("assets/fonts.conf", FONTCONFIG);
  writeFileSync("assets/MaterialDesignIcons.json", JSON.stringify(iconCodePoints()));
  writeFileSync("assets/MaterialDesignIcons.LICENSE", iconLicence());
}
