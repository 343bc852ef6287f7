//! Line and point plots, as SVG. Series differ in their marks as well as their colours.

use plotters::prelude::*;
use serde_json::{Value, json};

/// Told apart by people with any common kind of colour blindness.
const COLOURS: [RGBColor; 4] =
    [RGBColor(0, 114, 178), RGBColor(213, 94, 0), RGBColor(0, 133, 97), RGBColor(90, 90, 90)];
const MARKS: [&str; 4] = ["●", "✕", "▲", "○"];
const MOST_POINTS: usize = 800;
/// How many marks a line carries.
const MARKS_A_LINE: usize = 14;

pub(super) type Points = Vec<(f64, f64)>;

pub(super) struct Plot<'a> {
    pub title: &'a str,
    pub x: &'a str,
    pub y: &'a str,
    pub series: Vec<(&'a str, Points)>,
    pub joined: bool,
    /// The text for a whole number on the x axis, where that is not the number.
    pub ticks: Option<&'a dyn Fn(usize) -> String>,
}

/// Keeps the highest of each run of points, so that no peak is lost.
fn thinned(points: &[(f64, f64)]) -> Points {
    let sane = |&&(x, y): &&(f64, f64)| (0.0..1e15).contains(&x) && (0.0..1e15).contains(&y);
    let runs = points.chunks(points.len().div_ceil(MOST_POINTS).max(1));
    runs.filter_map(|run| run.iter().filter(sane).copied().max_by(|a, b| a.1.total_cmp(&b.1)))
        .collect()
}

fn number(value: &f64) -> String {
    match *value {
        large @ 1e6.. => format!("{}M", (large / 1e4).round() / 100.0),
        large @ 1e4.. => format!("{}k", (large / 10.0).round() / 100.0),
        small => format!("{}", (small * 1e6).round() / 1e6),
    }
}

impl<'a> Plot<'a> {
    pub(super) fn lines(
        title: &'a str,
        x: &'a str,
        y: &'a str,
        series: Vec<(&'a str, Points)>,
    ) -> Self {
        Self { title, x, y, series, joined: true, ticks: None }
    }

    fn draw(&self, series: &[Points], svg: &mut String) -> Option<()> {
        let most =
            |part: fn(&(f64, f64)) -> f64| series.iter().flatten().map(part).reduce(f64::max);
        let (right, top) = (most(|point| point.0)?.max(1.0), most(|point| point.1)?);
        let area = SVGBackend::with_string(svg, (520, 300)).into_drawing_area();
        let mut chart = ChartBuilder::on(&area)
            .margin(10)
            .margin_right(28)
            .x_label_area_size(46)
            .y_label_area_size(68)
            .build_cartesian_2d(0.0..right, 0.0..if top > 0.0 { top * 1.1 } else { 1.0 })
            .ok()?;
        let tick = |value: &f64| match self.ticks {
            Some(ticks) if value.fract() == 0.0 => ticks(*value as usize),
            Some(_) => String::new(),
            None => number(value),
        };
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(RGBColor(228, 231, 235))
            .axis_style(RGBColor(120, 126, 135))
            .label_style(("sans-serif", 17))
            .x_labels(6)
            .y_labels(6)
            .x_label_formatter(&tick)
            .y_label_formatter(&number)
            .x_desc(self.x)
            .y_desc(self.y)
            .draw()
            .ok()?;
        for (index, points) in series.iter().enumerate() {
            let (colour, size) =
                (COLOURS[index % 4], if self.joined { 4 } else { 2 + index as i32 * 2 });
            if self.joined {
                chart
                    .draw_series(LineSeries::new(points.iter().copied(), colour.stroke_width(2)))
                    .ok()?;
            }
            let step = if self.joined { points.len().div_ceil(MARKS_A_LINE).max(1) } else { 1 };
            let marked = points.iter().copied().skip(step * index / 4).step_by(step);
            let mark = |at: (f64, f64)| match index % 4 {
                0 => Circle::new(at, size, colour.filled()).into_dyn(),
                1 => Cross::new(at, size, colour.stroke_width(2)).into_dyn(),
                2 => TriangleMarker::new(at, size + 1, colour.filled()).into_dyn(),
                _ => Circle::new(at, size, colour.stroke_width(2)).into_dyn(),
            };
            chart.draw_series(marked.map(mark)).ok()?;
        }
        area.present().ok()
    }

    /// `Null` if there is nothing to plot.
    pub(super) fn view(&self) -> Value {
        let series: Vec<Points> = self.series.iter().map(|(_, points)| thinned(points)).collect();
        let mut svg = String::new();
        let Some(()) = self.draw(&series, &mut svg) else { return Value::Null };
        let key = self
            .series
            .iter()
            .zip(COLOURS)
            .zip(MARKS)
            .filter(|(((_, points), _), _)| !points.is_empty());
        let key = key.map(|(((name, _), RGBColor(r, g, b)), mark)| json!({"name": name, "mark": mark, "colour": format!("rgb({r},{g},{b})")}));
        json!({"title": self.title, "svg": svg.replace('\n', ""), "key": key.collect::<Vec<_>>()})
    }
}
