/** Loaded with `node --import`, this makes a process end its output with its peak resident bytes. */

import { writeSync } from "node:fs";
import { peakBytes } from "./peak.js";

process.on("exit", () => writeSync(1, `\npeak ${peakBytes()}\n`));
