// Makes Wine's folder the first time, with a second drive.
const { execFileSync } = require("node:child_process");
const { existsSync, mkdirSync, symlinkSync } = require("node:fs");
const { join } = require("node:path");
const { ENV, NODE, PREFIX } = require("./prefix.js");

module.exports = () => {
  if (!existsSync(NODE)) throw new Error("Node for Windows is missing. Install Wine, and run `npm run setup:windows`.");
  const secondDrive = join(PREFIX, "dosdevices/d:");
  if (existsSync(secondDrive)) return;
  // Node needs Windows 10.
  execFileSync("wine", ["winecfg", "-v", "win10"], { env: ENV, stdio: "ignore" });
  mkdirSync(join(PREFIX, "drive_d"), { recursive: true });
  symlinkSync("../drive_d", secondDrive);
};
