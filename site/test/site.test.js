// One file for all the tests of the site, so that each browser starts once.

import assert from "node:assert/strict";
import { inBrowsers, SITE } from "./browser.js";
import book from "./site/book.js";
import cases from "./site/cases.js";
import drafts, { keeping } from "./site/drafts.js";
import edits from "./site/edits.js";
import limits from "./site/limits.js";
import links from "./site/links.js";
import page from "./site/page.js";
import stepper from "./site/stepper.js";
import terminal from "./site/terminal.js";
import views from "./site/views.js";

assert.ok(SITE, "set SITE to the folder that `site/build` wrote");
inBrowsers("the site", [page, edits, views, stepper, terminal, limits, links, keeping, drafts, cases, book], [keeping]);
