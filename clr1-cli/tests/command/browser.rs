//! The report in headless Chromium, driven through its DevTools pipe.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

use crate::lookahead::SECTIONS;
use crate::pictures::HOSTILE;
use crate::random::Random;
use crate::real::optimised;
use crate::{PAIRS, clr1, file, folder, shared};

struct Browser {
    child: Child,
    replies: BufReader<ChildStdout>,
    session: Option<Value>,
    events: Vec<Value>,
}

impl Browser {
    fn open(page: &str) -> Self {
        let script = "exec chromium --headless --no-sandbox --disable-gpu \
            --disable-background-networking --no-proxy-server \
            --host-resolver-rules='MAP * ~NOTFOUND' \
            --remote-debugging-pipe --user-data-dir=profile 3<&0 4>&1 >/dev/null 2>&1";
        let mut child = Command::new("sh")
            .current_dir(folder())
            .args(["-c", script])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(child.stdout.take().unwrap());
        let mut browser = Browser { child, replies, session: None, events: Vec::new() };
        let mut target = browser.call("Target.createTarget", json!({ "url": "about:blank" }));
        target["flatten"] = true.into();
        browser.session = Some(browser.call("Target.attachToTarget", target)["sessionId"].take());
        for domain in ["Page.enable", "Runtime.enable", "Log.enable", "Network.enable"] {
            browser.call(domain, json!({}));
        }
        browser.events.clear();
        browser.call(
            "Page.navigate",
            json!({ "url": format!("file://{}", folder().join(page).display()) }),
        );
        while browser.count("Page.loadEventFired") == 0 {
            let event = browser.receive();
            browser.events.push(event);
        }
        browser
    }

    fn receive(&mut self) -> Value {
        let mut message = Vec::new();
        self.replies.read_until(0, &mut message).unwrap();
        assert_eq!(message.pop(), Some(0), "chromium is missing, or has stopped");
        serde_json::from_slice(&message).unwrap()
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        let mut message = json!({ "id": 1, "method": method, "params": parameters });
        self.session.iter().for_each(|session| message["sessionId"] = session.clone());
        write!(self.child.stdin.as_mut().unwrap(), "{message}\0").unwrap();
        loop {
            match self.receive() {
                mut reply if reply["id"] == 1 => {
                    return reply
                        .get_mut("result")
                        .map(Value::take)
                        .unwrap_or_else(|| panic!("{reply}"));
                }
                event => self.events.push(event),
            }
        }
    }

    fn count(&self, method: &str) -> usize {
        self.events.iter().filter(|event| event["method"] == method).count()
    }

    fn evaluate(&mut self, expression: &str) -> Value {
        let mut reply = self.call(
            "Runtime.evaluate",
            json!({ "expression": expression, "returnByValue": true, "awaitPromise": true }),
        );
        assert!(reply.get("exceptionDetails").is_none(), "{reply}");
        reply["result"]["value"].take()
    }

    /// The texts of some elements, with spaces between.
    fn texts(&mut self, selector: &str) -> Value {
        self.evaluate(&format!(
            "[...document.querySelectorAll({selector:?})].map(each => each.textContent).join(' ')"
        ))
    }

    fn press(&mut self, key: &str, times: usize) {
        let code = match key {
            "Tab" => 9,
            "Enter" => 13,
            _ => 0,
        };
        for kind in ["keyDown", "keyUp"].repeat(times) {
            let text = if key == "Enter" { "\r" } else { "" };
            let event =
                json!({ "type": kind, "key": key, "text": text, "windowsVirtualKeyCode": code });
            self.call("Input.dispatchKeyEvent", event);
        }
    }

    /// Types over the input, and moves on to the buttons.
    fn enter(&mut self, text: &str) {
        self.evaluate("input.focus(), input.select()");
        self.call("Input.insertText", json!({ "text": text }));
        self.press("Tab", 1);
    }

    /// Checks that the page fits a phone, has logged nothing, and has fetched nothing.
    fn finish(mut self) {
        self.call(
            "Emulation.setDeviceMetricsOverride",
            json!({ "width": 360, "height": 700, "deviceScaleFactor": 1, "mobile": true }),
        );
        assert_eq!(self.evaluate("document.documentElement.scrollWidth"), 360);
        for method in [
            "Runtime.exceptionThrown",
            "Runtime.consoleAPICalled",
            "Log.entryAdded",
            "Page.javascriptDialogOpening",
        ] {
            assert_eq!(self.events.iter().find(|event| event["method"] == method), None);
        }
        assert_eq!(self.count("Network.requestWillBeSent"), 1);
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // It ends when its pipe closes.
        drop(self.child.stdin.take());
        drop(self.child.wait());
    }
}

const TREE: &str = "#tree g:not(.later) text";

#[test]
#[ignore = "needs Chromium"]
fn a_parse_is_stepped_through_by_keyboard() {
    clr1(&["report", file("pairs.txt", PAIRS), "-o", "report.html"]).fine();
    let mut page = Browser::open("report.html");
    page.enter("c d d");
    page.press("ArrowRight", 3);
    assert_eq!(
        [page.texts("#stack li"), page.texts("#rest li"), page.texts(TREE)],
        ["0 c 3 C 8", "d $", "c C d"]
    );
    assert_eq!([page.texts("#row .now"), page.texts("#grid .now")], ["r2", "r2"]);
    page.press("Tab", 1);
    page.press("Enter", 1);
    assert_eq!([page.texts("#stack li"), page.texts(TREE)], ["0 c 3 d 4", "c d"]);
    page.press("End", 1);
    assert_eq!([page.texts("#action b"), page.texts(TREE)], ["Accept.", "S C c C d C d"]);
    page.enter("c x");
    page.press("End", 1);
    assert_eq!(page.texts("#action"), "Error: x is no token. The tokens are c d");

    let mut background = |scheme| {
        page.call(
            "Emulation.setEmulatedMedia",
            json!({ "features": [{ "name": "prefers-color-scheme", "value": scheme }] }),
        );
        page.evaluate("getComputedStyle(document.body).backgroundColor")
    };
    assert_ne!(background("light"), background("dark"));
    page.finish();
}

#[test]
#[ignore = "needs Chromium"]
fn a_conflict_has_two_trees_and_symbols_stay_text() {
    clr1(&["report", file("hostile.txt", format!("{HOSTILE}\nS -> S <i> S")), "-o", "report.html"])
        .says(1, &[]);
    let mut page = Browser::open("report.html");
    assert_eq!(page.texts("#conflicts figure:first-child text"), "S S S <i> S <i> S");
    assert_eq!(page.texts("#conflicts figure:last-child text"), "S S <i> S S <i> S");
    assert!(
        page.texts("#tree text").as_str().unwrap().starts_with("S <script> \" | \\ =1+1 </script>")
    );
    assert_eq!(page.evaluate("document.querySelectorAll('img, i').length"), 0);
    page.finish();
}

#[test]
#[ignore = "needs Chromium and the shared folder"]
fn large_contextual_and_forked_grammars_step_as_the_trace_does() {
    let soft = r#"%token Name = r"\p{L}+"; %contextual "let" ">>";
        S -> "let" Name ":" T ">>" Name;
        T -> Name | Name "<" T ">";"#;
    let cases = [
        (
            shared("grammars/c11_ansi.y"),
            "INT IDENTIFIER OPEN_PARENTHESIS CLOSE_PARENTHESIS OPEN_BRACE RETURN \
             IDENTIFIER MULTIPLY I_CONSTANT SEMICOLON CLOSE_BRACE",
        ),
        (file("soft.clr1", soft).to_owned(), "let let: 東<𝑥<c>> >> d"),
        (file("sections.clr1", SECTIONS).to_owned(), "id : id = num id = num id : id = num"),
    ];
    for (path, input) in cases {
        optimised(&["report", &path, "--algorithm=canonical", "-o", "report.html"]);
        let trace = optimised(&[
            "parse",
            &path,
            "--algorithm=canonical",
            "--trace",
            "--format=json",
            "--text",
            input,
        ])
        .says(0, &[])
        .json();
        let mut page = Browser::open("report.html");
        page.enter(input);
        for step in trace["steps"].as_array().unwrap() {
            let states: Vec<_> =
                step["stack"].as_array().unwrap().iter().map(Value::to_string).collect();
            let cell =
                if step["lookahead"] == true { "s9?r2".into() } else { step["action"].clone() };
            assert_eq!(
                [page.texts("#stack .state"), page.texts("#row .now")],
                [states.join(" ").into(), cell]
            );
            page.press("ArrowRight", 1);
        }
        // Its size on the screen does not grow with the states.
        assert!(page.evaluate("document.querySelectorAll('*').length").as_u64().unwrap() < 30_000);
        page.finish();
    }
}

/// Tokens that overlap, in two sets that take turns. Each token is in one or both.
fn contextual_grammar(random: &mut Random) -> String {
    const TOKENS: [&str; 11] = [
        r#""a""#,
        r#""ab""#,
        r#"">""#,
        r#"">>""#,
        r#""!a!""#,
        r#""\n""#,
        r#"r"[a-z]+""#,
        r#"r"[ab0]+""#,
        r#"r"[^!>]+""#,
        r#"r"![a-z\n ]*0""#,
        r#"r"\p{Han}+""#,
    ];
    let mut declarations = String::new();
    let mut odd = vec![r#""(""#.to_owned()];
    let mut even = vec![r#"")""#.to_owned()];
    for (number, token) in TOKENS.into_iter().enumerate() {
        if random.below(2) == 0 {
            continue;
        }
        let name = format!("T{number}");
        declarations += &format!("%token {name} = {token};\n");
        if random.below(3) > 0 {
            declarations += &format!("%contextual {name};\n");
        }
        match random.below(3) {
            0 => odd.push(name),
            1 => even.push(name),
            _ => {
                odd.push(name.clone());
                even.push(name);
            }
        }
    }
    let odd = odd.join(" | ");
    let even = even.join(" | ");
    format!("{declarations}S: () -> (Odd Even)* Odd?; Odd: () -> {odd}; Even: () -> {even};")
}

impl Browser {
    /// The tokens and the number of steps, as a trace has them.
    fn scan(&mut self, text: &str) -> Value {
        let text = Value::from(text);
        self.evaluate(&format!(
            "input.value = {text};
            input.dispatchEvent(new Event('input'));
            [[...rest.children].map(each => each.title || each.textContent), Number(step.max) + 1]"
        ))
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_scans_as_the_command_does() {
    const PIECES: [&str; 15] =
        ["a", "ab", "b", "0", ">", ">", "!", "!a", " ", "\n", "(", ")", "東", "?", "\u{feff}"];
    let mut random = Random(1);
    let mut grammars = 0;
    let mut taken = 0;
    let mut misplaced = 0;
    let mut invalid = 0;
    while grammars < 12 {
        let grammar = contextual_grammar(&mut random);
        if clr1(&["report", file("g.clr1", &grammar), "-o", "report.html"]).status != 0 {
            continue;
        }
        grammars += 1;
        let mut page = Browser::open("report.html");
        for _ in 0..40 {
            let text: String = (0..=random.below(8)).map(|_| random.pick(&PIECES)).collect();
            let trace = clr1(&["parse", "g.clr1", "--trace", "--format=json", "--text", &text]);
            let trace = trace.json();
            let steps = trace["steps"].as_array().unwrap();
            let tokens = &steps[0]["input"];
            assert_eq!(page.scan(&text), json!([tokens, steps.len()]), "{text:?} in\n{grammar}");

            let left = steps[steps.len() - 1]["input"].as_array().unwrap();
            taken += tokens.as_array().unwrap().len() - left.len();
            let refused = left[0].as_str().unwrap();
            misplaced += usize::from(grammar.contains(&format!("%contextual {refused};")));
            invalid += usize::from(trace["errors"][0].get("found") == Some(&Value::Null));
        }
        page.finish();
    }
    assert!(taken > 200 && misplaced > 20 && invalid > 50, "{taken}, {misplaced}, {invalid}");
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_says_when_a_grammar_is_beyond_it() {
    let cases = [
        (r#"%token Raw = "<" with raw; S -> Raw;"#, "This grammar needs its own Rust to scan"),
        (r#"%skip " "; S -> "a" "\r\n";"#, "The box holds no carriage return"),
        (r#"%indentation N I D; S -> "a" N (I S D)?;"#, "This page cannot scan these tokens"),
        (r#"S -> "a";"#, "On the buttons"),
    ];
    for (grammar, start) in cases {
        clr1(&["report", file("g.clr1", grammar), "-o", "report.html"]).fine();
        let mut page = Browser::open("report.html");
        let hint = page.texts("#hint");
        assert!(hint.as_str().unwrap().starts_with(start), "{hint}");
        page.finish();
    }
}
