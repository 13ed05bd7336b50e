// The script of the test page. The tests reach it through `app`.
import * as library from "looks-like";
import { compile } from "looks-like/codegen";
import { stored } from "looks-like/storage";
import { createElement, useSyncExternalStore } from "react";
import { hydrateRoot } from "react-dom/client";

const { document } = globalThis;
const violations = [];
document.addEventListener("securitypolicyviolation", (event) => violations.push(event.blockedURI));

const initial = { theme: "dark", at: new Date(5), notes: "" };
const open = (options) => stored("prefs", initial, options);
const prefs = open();
const heard = [];
prefs.subscribe(({ theme }) => heard.push(theme));

function Theme() {
  return createElement(
    "p",
    null,
    useSyncExternalStore(prefs.subscribe, prefs.get, () => initial).theme,
  );
}

const hydrationErrors = [];
hydrateRoot(document.querySelector("main"), createElement(Theme), {
  onRecoverableError: (error) => hydrationErrors.push(String(error)),
});

globalThis.app = { library, compile, open, prefs, heard, violations, hydrationErrors };
