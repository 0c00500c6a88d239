/** A keyboard, a digitizer board or a scanner: each types a value and presses Enter. */

import { useEffect, useRef, useState } from "/lib/preact.js";
import { beep } from "./sound.js";
import { parseTag } from "./tags.js";

/** A stray key must not become part of a length that is typed much later. */
const FORGET_AFTER_MS = 5000;

/**
 * @param {{
 *   onLength: (mm: number) => void,
 *   onTag: (code: string) => void,
 *   onUndo: () => void,
 * }} actions
 * @returns {string} what has been typed so far
 */
export function useKeyboard(actions) {
  const latest = useRef(actions);
  latest.current = actions;
  const [shown, show] = useState("");
  useEffect(() => {
    let typed = "";
    let timer = 0;
    /** @param {string} text */
    const set = (text) => show((typed = text));
    /** @param {KeyboardEvent} event */
    const pressed = (event) => {
      if (event.target instanceof Element && event.target.closest("input, textarea, select"))
        return;
      if (event.ctrlKey || event.metaKey) {
        if (event.key === "z" && !event.repeat) latest.current.onUndo();
      } else if (typed && (event.key === "Enter" || event.key === "Tab")) {
        take(typed.trim(), latest.current);
        set("");
        event.preventDefault();
      } else if (event.key === "Enter" && event.target instanceof HTMLButtonElement && timer) {
        // A board that sends two line ends must not press the button that was tapped last.
        event.preventDefault();
      } else if (event.key === "Backspace" || event.key === "Escape") {
        set(event.key === "Escape" ? "" : typed.slice(0, -1));
      } else if (event.key.length === 1 && (typed || event.key !== " ")) {
        set(typed + event.key);
        event.preventDefault();
        clearTimeout(timer);
        timer = setTimeout(() => {
          timer = 0;
          set("");
        }, FORGET_AFTER_MS);
      }
    };
    addEventListener("keydown", pressed);
    return () => {
      removeEventListener("keydown", pressed);
      clearTimeout(timer);
    };
  }, []);
  return shown;
}

/**
 * @param {string} text
 * @param {{onLength: (mm: number) => void, onTag: (code: string) => void}} actions
 */
function take(text, { onLength, onTag }) {
  const tag = parseTag(text);
  const length = /^(\d{1,4}(?:[.,]\d{1,2})?) ?(mm|cm)?$/i.exec(text);
  if (tag) onTag(tag);
  else if (length)
    onLength(
      Math.round(Number(length[1].replace(",", ".")) * (/cm/i.test(text) ? 1000 : 100)) / 100,
    );
  else beep("doubt");
}
