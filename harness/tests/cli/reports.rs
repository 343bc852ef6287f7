use serde_json::Value;

use crate::mock::{Mock, reply};
use crate::support::*;

const FILES: [&str; 5] =
    ["report.html", "junit.xml", "summary.md", "annotations.txt", "calls.pcap"];

#[track_caller]
fn fits_the_schema(results: &Value) {
    let mut schemas = boon::Schemas::new();
    let schema = boon::Compiler::new()
        .compile(repository("reports/results.schema.json").to_str().unwrap(), &mut schemas)
        .unwrap();
    schemas.validate(results, schema).unwrap_or_else(|error| panic!("{error:#}"));
    assert!(schemas.validate(&serde_json::json!({"format": 1, "cases": 3}), schema).is_err());
}

#[test]
fn each_job_fits_the_schema_and_report_rebuilds_its_files_exactly() {
    for job in [
        "run --fault required-read-as-preferred",
        "fuzz --seed 1 --cases 500 --fault separators-refused",
        "load --only global-* --rate 200 --calls 100 --fault user-phone-missing",
    ] {
        let bench = Bench::new();
        bench.run(&format!("{job} --out a")).exits(1);
        fits_the_schema(&serde_json::from_str(&bench.read("a/results.json")).unwrap());
        bench.run("report a/results.json --out b").exits(0);
        for file in FILES {
            let [a, b] =
                ["a", "b"].map(|folder| std::fs::read(bench.path(folder).join(file)).unwrap());
            assert!(a == b, "{job}: {file}");
        }
        let page = bench.read("b/report.html");
        let link = page.split("href=\"captures/").nth(1).unwrap().split('"').next().unwrap();
        assert!(bench.path("b/captures").join(link).is_file());
        assert!(!job.starts_with("run") || page.contains("ISUP IAM</b> · called number"));
    }
}

#[test]
fn stored_results_and_baselines_of_format_1_still_open() {
    let file = |name: &str| repository("harness/tests/formats/1").join(name).display().to_string();
    let bench = Bench::new();
    for name in ["run.json", "load.json", "fuzz.json"] {
        bench.run(&format!("report {} --out out", file(name))).exits(0);
        fits_the_schema(&serde_json::from_str(&bench.read("out/results.json")).unwrap());
    }
    let gate = format!("--fault separators-refused --baseline {}", file("baseline.yaml"));
    bench.run(&format!("run {} {gate}", file("finding.yaml"))).exits(0).says("1 known");
}

#[test]
fn damaged_results_are_refused_with_their_place() {
    let bench = Bench::new();
    for (text, words) in [
        ("{\"format\": 1,\n \"cases\": [3]}", "line 2"),
        ("{\"format\": 9}", "format 9"),
        ("", "r.json"),
    ] {
        bench.write("r.json", text).run("report r.json").exits(2).says(words);
    }
}

#[test]
fn hostile_text_stays_text_in_every_format() {
    const REPLY: &str = "404 <script>x</script>]]>|`\x1b[2J\x07 ::error::a%0A";
    let mock = Mock::new(|_, invite| vec![(0, reply(invite, REPLY))]);
    let bench = Bench::new();
    bench
        .write("t.yaml", mock.target())
        .write("p.csv", "id,from,dial,to\n\"=1+1,<img src=x>|*a*\u{202e}\",a,1,b\n");
    let ran = bench.run("run p.csv --target t.yaml").exits(1);
    let [html, junit, markdown, annotations] =
        [0, 1, 2, 3].map(|at| bench.read(&format!("reports/latest/{}", FILES[at])));
    for text in [&html, &junit, &markdown, &annotations, &ran.stdout] {
        assert!(text.contains("\\u{1b}") && !text.contains(['\x1b', '\x07', '\u{202e}']), "{text}");
    }
    for markup in [html, junit] {
        assert!(
            markup.contains("&lt;img") && !markup.contains("<img") && !markup.contains("<script>x")
        );
    }
    let row = markdown.lines().last().unwrap();
    assert!(
        row.contains("` p/=1+1,<img src=x>\\|*a*\\u{202e} `") && row.contains("`` expected"),
        "{row}"
    );
    assert_eq!(row.replace("\\|", "").matches('|').count(), 5);
    assert!(annotations.starts_with("::error file=p.csv,line=2,title=fail p/=1+1%2C<img"));
    assert!(annotations.ends_with("a%250A\n") && annotations.lines().count() == 1);
}

#[test]
fn a_run_of_100_000_cases_gives_a_small_report_and_keeps_every_failure() {
    let bench = Bench::new();
    let rows: String = (0..100_000)
        .map(|n| {
            format!(
                "{}{n},caller,+44161{n:07},{}\n",
                "<&>".repeat(20),
                ["national", "callee"][n % 2]
            )
        })
        .collect();
    bench.write("t.yaml", crate::matrix::as_library(&crate::matrix::targets()[0]));
    let ran = bench
        .write("p.csv", format!("id,from,dial,to\n{rows}"))
        .run("run p.csv --target t.yaml")
        .exits(1);
    assert_eq!(ran.with("fail").len(), 50_000);
    assert!(bench.read("reports/latest/report.html").len() < 10_000_000);
}
