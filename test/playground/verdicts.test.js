// Run's verdict on each kind of program, in Chromium.
const { launch } = require("../support/browser.js");
const { testVerdicts } = require("./programs.js");
const { visitorWith } = require("./visitor.js");

testVerdicts(visitorWith(launch));
