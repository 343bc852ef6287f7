//! Tables as people and spreadsheets save them.

use crate::bad_input::TABLE;
use crate::support::*;

#[test]
fn a_table_reads_alike_however_it_was_saved() {
    let bench = Bench::new();
    let explain = |bytes: Vec<u8>| {
        let shown = bench.write("plan.csv", bytes).run("explain one plan.csv").exits(0).stdout;
        shown[..shown.find("  at ").unwrap()].to_owned()
    };
    let utf16 = "\u{feff}"
        .encode_utf16()
        .chain(TABLE.replace(',', "\t").encode_utf16())
        .flat_map(u16::to_le_bytes)
        .collect();
    let clean = explain(TABLE.into());
    assert!(clean.contains("sip:02079460777@op.example") && clean.contains("+442079460777"));
    for saved in [
        utf16,
        format!("{TABLE}# a, b, c, d, e, f, g\n").into(),
        TABLE.replace("02079460777", "020.79.46.07.77").into(),
        format!("\u{feff}{}", TABLE.replace('\n', "\r\n")).into(),
        format!("sep=;\nOur plan\n\n{};;;\n", TABLE.replace(',', ";").replace("dial", " DIAL "))
            .into(),
        TABLE
            .replace("02079460777", "'020\u{a0}7946\u{2013}0777")
            .replace("+442079460777", "=\"+442079460777\"")
            .into(),
    ] {
        assert_eq!(explain(saved), clean);
    }
}

#[test]
fn a_workbook_gives_the_same_verdicts_as_its_csv() {
    let (bench, folder) = (Bench::new(), repository("harness/tests/formats/1"));
    let run = |name: &str| {
        let ran = bench.run(&format!("run {0}/{name} --target {0}/target.yaml", folder.display()));
        let ran = ran.exits(0);
        ran.cases()
            .map(|case| [&case["id"], &case["verdict"], &case["sent"]].map(ToString::to_string))
            .collect::<Vec<_>>()
    };
    assert_eq!(run("table.csv").len(), 3);
    assert_eq!(run("table.xlsx"), run("table.csv"));
}

#[test]
fn a_number_that_a_workbook_holds_as_a_quantity_is_refused_with_its_cell() {
    let bytes = std::fs::read(repository("harness/tests/cli/spoilt.xlsx")).unwrap();
    let bench = Bench::new();
    bench
        .write("plan.xlsx", &bytes)
        .run("run plan.xlsx")
        .exits(2)
        .says("cell C3")
        .says("format the column as text");
    bench
        .write("plan.xlsx", &bytes[..bytes.len() / 2])
        .run("run plan.xlsx")
        .exits(2)
        .says("plan.xlsx: cannot be read as an xlsx");
}

#[test]
fn an_extra_column_is_named_and_ignored_but_a_mistyped_one_is_an_error() {
    let bench = Bench::new();
    let with = |heading: &str| {
        bench
            .write(
                "plan.csv",
                format!("from,dial,to,{heading}\ncaller,02079460777,national,+449\n"),
            )
            .run("run plan.csv")
    };
    for heading in ["Owner", "Ticket no.", "Last changed", "Rate"] {
        with(heading).exits(0).says(&format!("the column `{heading}`"));
    }
    for heading in [
        "caled",
        "Called number",
        "calld",
        "identiy",
        "stauts",
        "expected",
        "expct:Privacy",
        "callee",
        "CalledNumber",
        "StatusCode",
    ] {
        with(heading).exits(2).says("plan.csv:1:14");
    }
}

#[test]
fn a_cell_that_a_workbook_shows_but_does_not_hold_is_refused() {
    for (name, words) in
        [("merged", "cell D3 is merged"), ("unsaved", "cell D2 has a formula with no saved value")]
    {
        Bench::new()
            .run(&format!(
                "check {}",
                repository(&format!("harness/tests/cli/{name}.xlsx")).display()
            ))
            .exits(2)
            .says(words);
    }
}
