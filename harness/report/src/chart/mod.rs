//! Draws a chart as SVG. Lengths are in half pixels, since plotters rounds each to a whole number.

mod axis;

use std::io;

pub use axis::Axis;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::results::Spread;

/// Okabe and Ito's colours, which the colour-blind can tell apart, with grey for their yellow.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(70, 70, 70),
];
const GUIDE: RGBColor = RGBColor(120, 120, 120);
const GRID: RGBColor = RGBColor(228, 228, 228);
const FONT: (&str, u32) = ("Helvetica, Arial, sans-serif", 32);
const LETTER_WIDTH: u32 = 13;
const LINE_HEIGHT: u32 = 38;

type Canvas<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<io::Error>>;
type Pixel = (i32, i32);

pub struct Chart {
    /// What the points are placed by.
    pub base: Axis,
    /// What was measured.
    pub measure: Axis,
    /// The base runs downwards and names each point, so the series need no lines and no legend.
    pub is_ranking: bool,
    pub series: Vec<Series>,
    /// A dashed line to compare with.
    pub guide: Option<(String, Vec<(f64, f64)>)>,
}

pub struct Series {
    pub label: String,
    /// Picks its colour and its marker.
    pub style: usize,
    pub points: Vec<Point>,
}

pub struct Point {
    pub at: f64,
    pub value: Spread,
    pub is_hollow: bool,
}

impl Chart {
    /// The `description` must be escaped.
    pub fn svg(&self, description: &str) -> io::Result<String> {
        let (width, plot_height) = match self.is_ranking {
            true => (1500, 120 + LINE_HEIGHT * self.points().count() as u32),
            false => (900, 600),
        };
        let legend = self.legend();
        let longest = legend.iter().map(|entry| entry.0.chars().count() as u32).max().unwrap_or(0);
        let columns = ((width - 60) / (100 + LETTER_WIDTH * longest)).clamp(1, 3);
        let height = plot_height + LINE_HEIGHT * (legend.len() as u32).div_ceil(columns) + 10;

        let mut svg = String::new();
        let draw = |canvas: Canvas<'_>| {
            canvas.fill(&WHITE)?;
            let (above, below) = canvas.split_vertically(plot_height);
            self.draw_plot(&above)?;
            for (place, (label, style)) in (0..).zip(&legend) {
                let x = 60 + place % columns * ((width - 60) / columns);
                let y = LINE_HEIGHT / 2 + place / columns * LINE_HEIGHT;
                draw_key(&below, (x as i32, y as i32), label, *style)?;
            }
            canvas.present()
        };
        let canvas = SVGBackend::with_string(&mut svg, (width, height)).into_drawing_area();
        draw(canvas).map_err(io::Error::other)?;

        let body = svg.split_once('>').map_or("", |(_opening, body)| body);
        let (shown_width, shown_height) = (width / 2, height / 2);
        Ok(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{shown_width}\" \
             height=\"{shown_height}\" viewBox=\"0 0 {width} {height}\"><title>{description}</title>{body}"
        ))
    }

    fn points(&self) -> impl Iterator<Item = &Point> {
        self.series.iter().flat_map(|series| &series.points)
    }

    /// Each label with its style. The guide has none.
    fn legend(&self) -> Vec<(&str, Option<usize>)> {
        let named = self.series.iter().filter(|_| !self.is_ranking);
        let series = named.map(|series| (&*series.label, Some(series.style)));
        series.chain(self.guide.iter().map(|guide| (&*guide.0, None))).collect()
    }

    fn draw_plot(&self, canvas: &Canvas<'_>) -> Drawn {
        let (x, y) = self.turned(&self.base, &self.measure);
        let labels = LETTER_WIDTH * y.longest_label() as u32;
        let mut plot = ChartBuilder::on(canvas)
            .margin(20)
            .margin_right(45)
            .margin_left(8)
            .x_label_area_size(80)
            .y_label_area_size(if self.is_ranking { labels + 25 } else { 135 })
            .build_cartesian_2d(x.clone(), y.clone())?;
        plot.configure_mesh()
            .light_line_style(TRANSPARENT)
            .bold_line_style(GRID.stroke_width(2))
            .axis_style(BLACK.stroke_width(2))
            .set_all_tick_mark_size(8)
            .label_style(FONT)
            .x_desc(x.title)
            .y_desc(y.title)
            .draw()?;

        let pixel = |at, value| plot.backend_coord(&self.turned(at, value));
        if let Some((_, guide)) = &self.guide {
            draw_guide(canvas, guide.iter().map(|&(at, value)| pixel(at, value)).collect())?;
        }
        for series in &self.series {
            let colour = COLOURS[series.style % COLOURS.len()];
            let middle = |point: &Point| pixel(point.at, point.value.median);
            if !self.is_ranking {
                let line: Vec<_> = series.points.iter().map(middle).collect();
                canvas.draw(&PathElement::new(line, colour.stroke_width(3)))?;
            }
            for point in &series.points {
                let ends = [point.value.min, point.value.max].map(|end| pixel(point.at, end));
                let caps = ends.map(|(x, y)| {
                    let (dx, dy) = self.turned(6, 0);
                    [(x - dx, y - dy), (x + dx, y + dy)]
                });
                for stroke in [ends, caps[0], caps[1]] {
                    canvas.draw(&PathElement::new(stroke, colour.mix(0.6).stroke_width(2)))?;
                }
                draw_marker(canvas, middle(point), series.style, point.is_hollow)?;
            }
        }
        Ok(())
    }

    /// A base and a measure as x and y.
    fn turned<T>(&self, base: T, measure: T) -> (T, T) {
        if self.is_ranking { (measure, base) } else { (base, measure) }
    }
}

fn draw_key(canvas: &Canvas<'_>, (x, y): Pixel, label: &str, style: Option<usize>) -> Drawn {
    let line = vec![(x, y), (x + 56, y)];
    if let Some(style) = style {
        canvas.draw(&PathElement::new(line, COLOURS[style % COLOURS.len()].stroke_width(3)))?;
        draw_marker(canvas, (x + 28, y), style, false)?;
    } else {
        draw_guide(canvas, line)?;
    }
    let font = TextStyle::from(FONT).pos(Pos::new(HPos::Left, VPos::Center));
    canvas.draw_text(label, &font, (x + 68, y))
}

fn draw_guide(canvas: &Canvas<'_>, line: Vec<Pixel>) -> Drawn {
    canvas.draw(&plotters::element::DashedPathElement::new(line, 12, 10, GUIDE.stroke_width(2)))
}

/// Shapes tell the series apart in black and white.
fn draw_marker(canvas: &Canvas<'_>, (x, y): Pixel, style: usize, is_hollow: bool) -> Drawn {
    const SHAPES: [&[Pixel]; 4] = [
        &[(-7, -7), (7, -7), (7, 7), (-7, 7)],
        &[(0, -10), (9, 7), (-9, 7)],
        &[(0, -10), (9, 0), (0, 10), (-9, 0)],
        &[(0, 10), (9, -7), (-9, -7)],
    ];
    let colour = COLOURS[style % COLOURS.len()];
    let inside = is_hollow.then_some((WHITE, 6));
    [(colour, 11)].into_iter().chain(inside).try_for_each(|(colour, tenths)| {
        let scaled = |length: i32| length * tenths / 10;
        let Some(shape) = SHAPES.get((style + SHAPES.len()) % (SHAPES.len() + 1)) else {
            return canvas.draw(&Circle::new((x, y), scaled(8), colour.filled()));
        };
        let corners: Vec<_> = shape.iter().map(|at| (x + scaled(at.0), y + scaled(at.1))).collect();
        canvas.draw(&Polygon::new(corners, colour.filled()))
    })
}
