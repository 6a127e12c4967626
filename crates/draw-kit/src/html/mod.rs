//! A web page that is one file, and asks for nothing from a server or the network.

use crate::svg::escaped;

/// The browser enforces that nothing is fetched.
const POLICY: &str =
    "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/// A web page in one file, in light or dark as its reader prefers.
///
/// Only the title and the data may hold a user's text. The rest goes in as it is.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct WebPage<'a> {
    title: &'a str,
    style: &'a str,
    body: &'a str,
    json: &'a str,
    script: &'a str,
}

impl<'a> WebPage<'a> {
    /// A page with a title, which is also its heading, over the HTML of its `body`.
    pub fn new(title: &'a str, body: &'a str) -> Self {
        Self { title, body, json: "null", ..Self::default() }
    }

    /// Adds CSS to the colours and buttons that all pages have.
    pub fn style(self, style: &'a str) -> Self {
        Self { style, ..self }
    }

    /// Adds JavaScript, which finds the value of `json` in the constant `data`.
    pub fn script(self, script: &'a str, json: &'a str) -> Self {
        Self { script, json, ..self }
    }

    /// The file.
    pub fn to_html(&self) -> String {
        let Self { style, body, script, .. } = self;
        let (title, common) = (escaped(self.title), include_str!("common.css"));
        // In JSON a `<` can only be in a string, where it could otherwise end the script.
        let json = self.json.replace('<', "\\u003c");
        format!(
            r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
{common}{style}</style>
</head>
<body>
<h1>{title}</h1>
<noscript><p>This page needs JavaScript to respond.</p></noscript>
{body}<script type="application/json" id="data">{json}</script>
<script>
"use strict";
const data = JSON.parse(document.getElementById("data").textContent);
{script}</script>
</body>
</html>
"#
        )
    }
}
