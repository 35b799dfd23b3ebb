//! `report.html`: one page that needs no script and no other file.

use std::io;
use std::time::Duration;

use crate::Escape;
use crate::figures::{Figure, Figures};
use crate::machine::Machine;
use crate::results::{Section, Trial};
use crate::tables;

pub struct Page {
    pub html: String,
    /// The SVG of each figure, in the order of their numbers.
    pub figures: Vec<String>,
    escape: Escape,
}

/// `time_limit` was that of one run, and `escape` is for HTML.
pub fn render(
    title: &str,
    time_limit: Duration,
    sections: &[Section],
    machine: &Machine,
    escape: Escape,
) -> io::Result<Page> {
    let mut page = Page { html: String::new(), figures: Vec::new(), escape };
    page.html += "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
                  <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n";
    page.text("title", title);
    page.html.extend(["<style>\n", include_str!("page.css"), "</style>\n"]);
    page.text("h1", title);
    page.html += "<dl>\n";
    for (name, fact) in machine.facts() {
        page.text("dt", name);
        page.text("dd", &fact);
    }
    page.html += "</dl>\n";
    page.text("p", &method(time_limit, sections));
    for section in sections {
        let (heading, figures) = (tables::heading(section), Figures::new(section, machine));
        page.text("h2", &heading);
        page.draw(figures.across_sizes(), &heading)?;
        for trial in &section.trials {
            let size = tables::size(trial).inspect(|size| page.text("h3", size));
            let about = size.map_or(heading.clone(), |size| format!("{heading}, {size}"));
            page.table(section, trial, machine);
            page.draw(figures.of_trial(trial), &about)?;
        }
    }
    page.html += "</html>\n";
    Ok(page)
}

fn method(time_limit: Duration, sections: &[Section]) -> String {
    let timed = sections.iter().flat_map(Section::rows).filter(|row| row.1.times().is_some());
    let counts: Vec<_> = timed.map(|(_, entry)| entry.seconds.len()).collect();
    let rounds = match (counts.iter().min().unwrap_or(&0), counts.iter().max().unwrap_or(&0)) {
        (_, 1) => "one round".into(),
        (fewest, most) if fewest == most => format!("{most} rounds"),
        (fewest, most) => format!("{fewest} to {most} rounds"),
    };
    format!(
        "After a warm-up, the contenders took turns for {rounds}. Every timed answer was \
         verified, outside the timing, and a run could take {} s. A marker is the median of the \
         rounds, and its whiskers span them all. A hollow marker has more threads than there are \
         cores.",
        time_limit.as_secs_f64()
    )
}

impl Page {
    fn text(&mut self, tag: &str, text: &str) {
        self.html += &format!("<{tag}>{}</{tag}>\n", (self.escape)(text));
    }

    fn table(&mut self, section: &Section, trial: &Trial, machine: &Machine) {
        self.html += "<div class=\"table\"><table>\n";
        for (number, row) in tables::brief(section, trial, machine).iter().enumerate() {
            self.html += "<tr>";
            row.iter().for_each(|cell| self.text(if number == 0 { "th" } else { "td" }, cell));
            self.html += "</tr>\n";
        }
        self.html += "</table></div>\n";
        let mut notes = tables::footnotes(section, trial, machine);
        notes.extend(trial.listed().filter_map(|entry| {
            Some(format!("{}: {}", entry.contender.algo, entry.status.reason()?))
        }));
        notes.dedup();
        for note in notes {
            self.html += &format!("<p class=\"note\">{}</p>\n", (self.escape)(&note));
        }
    }

    fn draw(&mut self, figures: Vec<Figure>, about: &str) -> io::Result<()> {
        self.html += "<div class=\"figures\">\n";
        for Figure { caption, chart } in figures {
            let caption = (self.escape)(&format!("{caption} ({about})."));
            let (svg, number) = (chart.svg(&caption)?, self.figures.len() + 1);
            let class = if chart.is_ranking { " class=\"wide\"" } else { "" };
            self.html += &format!(
                "<figure{class}>{svg}<figcaption><b>Figure {number}.</b> {caption}</figcaption></figure>\n"
            );
            self.figures.push(svg);
        }
        self.html += "</div>\n";
        Ok(())
    }
}
