#!/usr/bin/env node
// bundle-quick.js says why there are two ways in.
const [command, ...args] = process.argv.slice(2);
const files = args.filter((arg) => arg !== "--json");
const isQuick = ["info", "header"].includes(command) && files.length === 1 && !files[0].startsWith("-");

if (isQuick) require("../dist/quick/quick.cjs");
else import("../dist/node/main.js");
