//! One HTML file that scans text with the automata, and needs nothing outside itself.

use super::json::array;
use super::{Action, Export, printable};
use crate::set::SymbolSet;

impl Export<'_> {
    /// The page. `actions` is as in [`files`](super::files).
    pub fn html(&self, actions: &[Action]) -> String {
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
<script>
"use strict";
{scanner}
{graph}
{controls}</script>
"#,
            style = include_str!("page/style.css"),
            body = include_str!("page/body.html"),
            automata = self.json(actions),
            word = array(word, ","),
            scanner = include_str!("page/scanner.js"),
            graph = include_str!("page/graph.js"),
            controls = include_str!("page/controls.js"),
        )
    }
}
