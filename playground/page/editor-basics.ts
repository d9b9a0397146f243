import { javascript } from "@codemirror/lang-javascript";
import { syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, lineNumbers } from "@codemirror/view";
import { classHighlighter, tagHighlighter, tags } from "@lezer/highlight";

const functions = tagHighlighter([
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], class: "tok-function" },
]);

/** What both editors have. Their colours are in style.css, which follows the system's light or dark mode. */
export function editorBasics(labelOf: () => string): Extension {
  return [
    lineNumbers(),
    highlightSpecialChars(),
    javascript({ typescript: true }),
    syntaxHighlighting(classHighlighter),
    syntaxHighlighting(functions),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of(() => ({ "aria-label": labelOf() })),
  ];
}
