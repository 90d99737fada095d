//! Checks that all contenders agree, then times them interleaved.

mod contenders;

use std::hint::black_box;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio, exit};
use std::time::{Duration, Instant};
use std::{env, fs, panic};

use contenders::{Contender, Run};

const USAGE: &str = "usage: race [--json] [--rounds N] [--size BYTES] [--seed N] [--only NAME]...
            [--count INPUTS] [--bison PROGRAM] [--dump DIR]";

/// Every parser must reject these, so that none wins by validating less.
#[rustfmt::skip]
const BAD_JSON: &[&str] = &[
    "", "[1,]", "[1 2]", "{1:2}", "{\"a\":1,}", "[]]", "01", "1.", "1e", "-", "tru", "\"a",
    "\"\n\"", r#""\x""#, r#""\u12g4""#,
];
const BAD_EXPR: &[&str] = &["1", ";", "1 +;", "(1;", "1);", "1 2;", "1 < 2;", "1; x"];

struct Options {
    json: bool,
    rounds: usize,
    size: usize,
    /// Many small inputs are timed together, so that no branch predictor learns one by heart.
    count: u64,
    seed: u64,
    only: Vec<String>,
    bison: Option<PathBuf>,
    dump: Option<PathBuf>,
}

impl Options {
    fn parse(mut args: impl Iterator<Item = String>) -> Option<Self> {
        let mut options = Options {
            json: false,
            rounds: 15,
            size: 8_000_000,
            count: 1,
            seed: 1,
            only: Vec::new(),
            bison: None,
            dump: None,
        };
        while let Some(arg) = args.next() {
            match arg.as_str() {
                "--json" => options.json = true,
                "--rounds" => options.rounds = args.next()?.parse().ok().filter(|&n| n > 0)?,
                "--size" => options.size = args.next()?.parse().ok().filter(|&n| n > 0)?,
                "--count" => options.count = args.next()?.parse().ok().filter(|&n| n > 0)?,
                "--seed" => options.seed = args.next()?.parse().ok()?,
                "--only" => options.only.push(args.next()?),
                "--bison" => options.bison = Some(args.next()?.into()),
                "--dump" => options.dump = Some(args.next()?.into()),
                _ => return None,
            }
        }
        Some(options)
    }

    fn inputs(&self, make: fn(u64, usize) -> String) -> Vec<String> {
        (0..self.count).map(|index| make(self.seed + index, self.size)).collect()
    }

    fn wants(&self, name: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|part| name.contains(part))
    }
}

impl Run {
    /// The result's checksum and the time taken, which leaves out the checksum and the drop.
    fn once(&self, inputs: &[String]) -> (i64, Duration) {
        fn timed<'a, T>(
            inputs: &'a [String],
            run: fn(&'a str) -> T,
            checksum: fn(&T) -> i64,
        ) -> (i64, Duration) {
            let mut results = Vec::with_capacity(inputs.len());
            let start = Instant::now();
            results.extend(inputs.iter().map(|input| run(black_box(input))));
            let time = start.elapsed();
            (black_box(results).iter().map(checksum).fold(0, work::mix), time)
        }
        match *self {
            Run::Json(parse) => timed(inputs, parse, |tree| tree.checksum()),
            Run::Derived(parse) => timed(inputs, parse, |tree| tree.checksum()),
            Run::Expr(parse) => timed(inputs, parse, |&sum| sum),
            Run::Lexer(count) => timed(inputs, count, |&tokens| tokens as i64),
            Run::Program(ref path) => run_program(path, &inputs[0]),
        }
    }

    fn rejects(&self, input: &str) -> bool {
        let hook = panic::take_hook();
        panic::set_hook(Box::new(|_| {}));
        let rejected = panic::catch_unwind(|| self.once(&[input.to_owned()])).is_err();
        panic::set_hook(hook);
        rejected
    }
}

fn run_program(path: &Path, input: &str) -> (i64, Duration) {
    let mut child = Command::new(path)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    let (checksum, nanos) = output.trim().split_once(' ').expect("a checksum and a time");
    (checksum.parse().unwrap(), Duration::from_nanos(nanos.parse().unwrap()))
}

struct Workload {
    name: &'static str,
    inputs: Vec<String>,
    tokens: fn(&str) -> usize,
    bad: &'static [&'static str],
    contenders: Vec<Contender>,
}

/// One contender's times in seconds, and both as ratios to the floor's.
struct Row {
    name: &'static str,
    min: f64,
    median: f64,
    ratio: f64,
    median_ratio: f64,
}

impl Workload {
    fn total(&self, measure: fn(&str) -> usize) -> usize {
        self.inputs.iter().map(|input| measure(input)).sum()
    }

    /// Panics unless every parser agrees with the floor. Returns the checksum.
    fn check(&self) -> i64 {
        let floor = &self.contenders[0].1;
        let expected = floor.once(&self.inputs).0;
        for (name, run) in self.contenders.iter().filter(|c| !matches!(c.1, Run::Lexer(_))) {
            let same = match (run, floor) {
                (Run::Json(parse), Run::Json(floor)) => {
                    self.inputs.iter().all(|input| parse(input) == floor(input))
                }
                _ => run.once(&self.inputs).0 == expected,
            };
            assert!(same, "{}: {name} disagrees with the floor", self.name);
            for bad in self.bad {
                assert!(run.rejects(bad), "{}: {name} accepts {bad:?}", self.name);
            }
        }
        expected
    }

    /// Runs everyone once a round, in an order that changes so nobody has a fixed predecessor.
    fn race(&self, rounds: usize) -> Vec<Row> {
        let count = self.contenders.len();
        let mut times = vec![Vec::new(); count];
        for round in 0..rounds {
            let mut order: Vec<usize> = (0..count).collect();
            order.rotate_left(round % count);
            if round % 2 == 1 {
                order.reverse();
            }
            for i in order {
                times[i].push(self.contenders[i].1.once(&self.inputs).1.as_secs_f64());
            }
        }
        times.iter_mut().for_each(|times| times.sort_by(f64::total_cmp));
        let floor = &times[0];
        let mid = rounds / 2;
        let row = |(&(name, _), times): (&Contender, &Vec<f64>)| Row {
            name,
            min: times[0],
            median: times[mid],
            ratio: times[0] / floor[0],
            median_ratio: times[mid] / floor[mid],
        };
        let mut rows: Vec<Row> = self.contenders.iter().zip(&times).map(row).collect();
        rows.sort_by(|a, b| a.min.total_cmp(&b.min));
        rows
    }

    fn table(&self, checksum: i64, rows: &[Row]) -> String {
        let (name, bytes, tokens) = (self.name, self.total(str::len), self.total(self.tokens));
        let mut out = format!("{name}: {bytes} bytes, {tokens} tokens, checksum {checksum}\n\n");
        out += "| contender            |    MB/s | ns/token | x floor | x floor (medians) |\n";
        out += "|----------------------|--------:|---------:|--------:|------------------:|\n";
        for Row { name, min, ratio, median_ratio, .. } in rows {
            let (speed, nanos) = (bytes as f64 / min / 1e6, min * 1e9 / tokens as f64);
            out += &format!(
                "| {name:20} | {speed:7.1} | {nanos:8.1} | {ratio:7.2} | {median_ratio:17.2} |\n"
            );
        }
        out
    }

    /// One JSON object a line for each contender.
    fn json_lines(&self, checksum: i64, rows: &[Row]) -> String {
        let (workload, bytes, tokens) = (self.name, self.total(str::len), self.total(self.tokens));
        let line = |Row { name, min, median, ratio, .. }: &Row| {
            let speed = bytes as f64 / min / 1e6;
            format!(
                "{{\"workload\":\"{workload}\",\"contender\":\"{name}\",\"bytes\":{bytes},\
                 \"tokens\":{tokens},\"checksum\":\"{checksum}\",\"min_s\":{min},\
                 \"median_s\":{median},\"mb_per_s\":{speed:.1},\"ratio\":{ratio:.3}}}"
            )
        };
        rows.iter().map(line).collect::<Vec<_>>().join("\n")
    }
}

fn main() {
    work::keep_heap_warm();
    let Some(options) = Options::parse(env::args().skip(1)) else {
        eprintln!("{USAGE}");
        exit(2);
    };
    let json = Workload {
        name: "json",
        inputs: options.inputs(work::input::json),
        tokens: peer_logos::count_json,
        bad: BAD_JSON,
        contenders: contenders::json(),
    };
    let mut expr = Workload {
        name: "expr",
        inputs: options.inputs(work::input::expr),
        tokens: peer_logos::count_expr,
        bad: BAD_EXPR,
        contenders: contenders::expr(),
    };
    let bison = options.bison.clone().filter(|_| options.count == 1);
    expr.contenders.extend(bison.map(|path| ("bison+flex", Run::Program(path))));

    for mut workload in [json, expr] {
        if let Some(dir) = &options.dump {
            fs::write(dir.join(format!("input.{}", workload.name)), &workload.inputs[0]).unwrap();
        }
        let floor = workload.contenders[0].0;
        workload.contenders.retain(|&(name, _)| name == floor || options.wants(name));
        let checksum = workload.check();
        let rows = workload.race(options.rounds);
        let report = if options.json { Workload::json_lines } else { Workload::table };
        println!("{}", report(&workload, checksum, &rows));
    }
}
