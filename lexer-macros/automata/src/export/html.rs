//! One HTML file that scans text with the automata, and needs nothing outside itself.

use super::json::{array, string};
use super::{Export, printable};
use crate::base::limits::MAX_MODE_DEPTH;
use crate::base::set::SymbolSet;

impl Export<'_> {
    /// The page.
    pub fn html(&self) -> String {
        let title = printable(self.name)
            .replace('&', "&amp;")
            .replace('<', "&lt;");
        // Anchors ask whether a character is in `\w`, and a browser's Unicode may be another version.
        let rules = &self.automata.grammar.rules;
        let word = match rules.iter().any(|rule| rule.pattern.anchored) {
            true => SymbolSet::unicode_word().ranges(),
            false => &[],
        };
        let word = word.iter().map(|(first, last)| format!("[{first},{last}]"));
        format!(
            r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{title}</title>
<style>
{style}</style>
<h1>{title}</h1>
{body}<script type="application/json" id="automata">{automata}</script>
<script type="application/json" id="word">{word}</script>
<script type="application/json" id="options">{options}</script>
<script>
"use strict";
{matching}
{parts}
{scanner}
{graph}
{controls}</script>
"#,
            style = include_str!("page/style.css"),
            body = include_str!("page/body.html"),
            automata = self.json(),
            word = array(word, ","),
            options = self.enum_options(),
            matching = include_str!("page/matching.js"),
            parts = include_str!("page/parts.js"),
            scanner = include_str!("page/scanner.js"),
            graph = include_str!("page/graph.js"),
            controls = include_str!("page/controls.js"),
        )
    }

    /// What the enum makes of errors and of the end of the input.
    fn enum_options(&self) -> String {
        let (behavior, null) = (&self.behavior, || "null".to_owned());
        format!(
            r#"{{"mergesErrors": {}, "catchAll": {}, "errorLast": {}, "end": {}, "maxModeDepth": {MAX_MODE_DEPTH}}}"#,
            behavior.merges_errors,
            behavior.catch_all.as_deref().map_or_else(null, string),
            (behavior.error_last).map_or_else(null, |last| last.to_string()),
            behavior.end.as_deref().map_or_else(null, string),
        )
    }
}
