//! Headless Chromium, driven through its DevTools pipe. `CHROMIUM` names it, if `chromium` does
//! not.
// Each binary's tests use their own share of this.
#![allow(dead_code)]

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

/// These keep the browser itself off the network.
const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
    --disable-background-networking --disable-component-update --remote-debugging-pipe";
/// Chromium reads its commands from descriptor 3, and answers on 4.
const PLUMBING: &str = r#"exec "$0" "$@" 3<&0 4>&1 >/dev/null"#;

pub(crate) struct Browser {
    process: Child,
    replies: BufReader<ChildStdout>,
    session: Option<String>,
    calls: u64,
    /// What no page may do: write to the console, throw, or ask for anything.
    complaints: Vec<Value>,
    url: String,
    _profile: tempfile::TempDir,
}

impl Browser {
    pub(crate) fn start() -> Self {
        let profile = tempfile::tempdir().unwrap();
        let mut command = Command::new("sh");
        command.args(["-c", PLUMBING, &std::env::var("CHROMIUM").unwrap_or("chromium".into())]);
        command.args(FLAGS.split_whitespace());
        command.arg(format!("--user-data-dir={}", profile.path().display()));
        // Chromium refuses to start its sandbox as root.
        if profile.path().metadata().unwrap().uid() == 0 {
            command.arg("--no-sandbox");
        }
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut process = command.spawn().unwrap();
        let mut browser = Self {
            replies: BufReader::new(process.stdout.take().unwrap()),
            process,
            session: None,
            calls: 0,
            complaints: Vec::new(),
            url: String::new(),
            _profile: profile,
        };

        let tab = browser.call("Target.createTarget", json!({ "url": "about:blank" }));
        let tab = json!({ "targetId": tab["targetId"], "flatten": true });
        let attached = browser.call("Target.attachToTarget", tab);
        browser.session = attached["sessionId"].as_str().map(str::to_owned);
        for domain in ["Page", "Runtime", "Log", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser
    }

    /// Loads a file in a window of this width.
    pub(crate) fn open(&mut self, file: &Path, width: u32) {
        let window =
            json!({ "width": width, "height": 900, "deviceScaleFactor": 1, "mobile": false });
        self.call("Emulation.setDeviceMetricsOverride", window);
        self.url = format!("file://{}", file.display());
        self.call("Page.navigate", json!({ "url": self.url }));
        self.evaluate(
            "new Promise((done) => document.readyState === 'complete' ? done() : onload = () => \
             done())",
        );
        let overflow = self.evaluate("document.documentElement.scrollWidth > innerWidth");
        assert_eq!(overflow, false, "the page is wider than {width} pixels");
    }

    pub(crate) fn evaluate(&mut self, script: &str) -> Value {
        let request = json!({ "expression": script, "returnByValue": true, "awaitPromise": true });
        let reply = self.call("Runtime.evaluate", request);
        assert!(reply["exceptionDetails"].is_null(), "{script}: {reply}");
        reply["result"]["value"].clone()
    }

    pub(crate) fn text(&mut self, selector: &str) -> String {
        let text = self.evaluate(&format!("document.querySelector('{selector}').textContent"));
        text.as_str().unwrap().to_owned()
    }

    pub(crate) fn press(&mut self, key: &str) {
        for kind in ["keyDown", "keyUp"] {
            self.call("Input.dispatchKeyEvent", json!({ "type": kind, "key": key }));
        }
    }

    pub(crate) fn click(&mut self, selector: &str) {
        self.click_at(&format!(
            "const element = document.querySelector('{selector}');
            element.scrollIntoView({{ block: 'nearest' }});
            const box = element.getBoundingClientRect();
            return [box.x + box.width / 2, box.y + box.height / 2];"
        ));
    }

    /// Clicks at the point of the window that a script returns.
    pub(crate) fn click_at(&mut self, script: &str) {
        let point = self.evaluate(&format!("(() => {{ {script} }})()"));
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({
                "type": kind, "x": point[0], "y": point[1], "button": "left", "clickCount": 1,
            });
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    /// The console messages, exceptions and requests since this was last asked.
    pub(crate) fn complaints(&mut self) -> Vec<Value> {
        // Events are read only while a reply is awaited.
        self.evaluate("new Promise((done) => setTimeout(done, 100))");
        std::mem::take(&mut self.complaints)
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.calls += 1;
        let mut call = json!({ "id": self.calls, "method": method, "params": parameters });
        if let Some(session) = &self.session {
            call["sessionId"] = json!(session);
        }
        let commands = self.process.stdin.as_mut().unwrap();
        commands.write_all(format!("{call}\0").as_bytes()).expect("Chromium is not running");
        loop {
            let mut bytes = Vec::new();
            self.replies.read_until(0, &mut bytes).unwrap();
            bytes.pop().expect("Chromium is not running");
            let message: Value = serde_json::from_slice(&bytes).unwrap();
            if message["id"] == self.calls {
                assert!(message["error"].is_null(), "{method}: {message}");
                return message["result"].clone();
            }
            if self.is_complaint(&message) {
                self.complaints.push(message);
            }
        }
    }

    fn is_complaint(&self, event: &Value) -> bool {
        match event["method"].as_str() {
            Some("Runtime.consoleAPICalled" | "Runtime.exceptionThrown" | "Log.entryAdded") => true,
            Some("Network.requestWillBeSent") => {
                let url = event["params"]["request"]["url"].as_str().unwrap();
                url != self.url && !url.starts_with("data:")
            }
            _ => false,
        }
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Waiting closes the pipe, and that ends the browser.
        let _ = self.process.wait();
    }
}
