// The page that `brainfold trace --html` writes. It needs the command, and no site.

import { inBrowsers } from "./browser.js";
import commands from "./trace/commands.js";
import lines from "./trace/lines.js";
import notices from "./trace/notices.js";
import places from "./trace/places.js";
import usability from "./trace/usability.js";

inBrowsers("the trace page", [commands, lines, notices, places, usability]);
