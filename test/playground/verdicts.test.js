// Run's verdict on each kind of program, in Chromium.
const { launch } = require("../support/browser.js");
const { testVerdicts } = require("./programs.js");
const { visitorWith } = require("./visitor.js");

// Chromium would start a process for the sandbox of each run. playground.test.js leaves that on.
testVerdicts(visitorWith(() => launch(["--disable-site-isolation-trials"])));
