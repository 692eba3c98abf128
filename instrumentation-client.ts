// Next runs this before any page's code. Zod would otherwise try `eval`, which the content policy blocks and reports.
// It reads this global when it loads, so the public pages need not load it to be told.
Object.assign(globalThis, { __zod_globalConfig: { jitless: true } });
