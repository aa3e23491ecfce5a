import { defineConfig } from "vitepress";
import { apiSidebar, guideSidebar } from "./sidebar.ts";

export default defineConfig({
  title: "ndvec",
  description: "Scientific array files as one typed N-dimensional array, in Node and the browser",
  lang: "en-GB",
  outDir: "dist",
  srcExclude: ["README.md", "dist/**"],
  head: [["link", { rel: "icon", href: "/logo.svg" }]],
  themeConfig: {
    logo: { src: "/logo.svg", alt: "" },
    nav: [
      { text: "Guide", link: "/guide/install", activeMatch: "^/guide/" },
      { text: "API", link: "/api/", activeMatch: "^/api/" },
      { text: "Viewer", link: "/viewer" },
    ],
    sidebar: { "/guide/": guideSidebar(), "/api/": apiSidebar() },
    outline: [2, 3],
    search: { provider: "local" },
  },
  vite: {
    // The worker loads each format's package on demand, which needs modules.
    worker: { format: "es" },
    // The limit is above the size of h5wasm's one file.
    build: { target: "es2022", chunkSizeWarningLimit: 6000 },
  },
});
