//! `edgework scale`: from a question about parallel designs to a table and charts.

mod barrier;
mod flags;
mod measure;
mod plan;
mod studies;
mod union_find;

use std::io::{IsTerminal, stdout};
use std::path::Path;

use edgework_exec::Direction;
use edgework_exec::executor::{Pool, Threads};
use edgework_harness::internal::Escape;
use edgework_harness::{Generator, GraphFile, Name};
use edgework_report::contender::Contender;
use edgework_report::machine::Machine;
use edgework_report::results::{Section, Status, Trial};
use edgework_report::text::{name_of, sorted};
use edgework_report::{page, tables};
pub use flags::Scale;
use measure::Bench;
use plan::{Graphs, Plan, Subject, Sweep};

use crate::failure::{Failure, Outcome, note, say};
use crate::output::Output;
use crate::solver::{Solver, prepare};
use crate::watch::Watch;

const CSV: edgework_report::Escape = |text| Escape::Csv.apply(Name::Text(text));
const TSV: edgework_report::Escape = |text| Escape::Tsv.apply(Name::Text(text));
const XML: edgework_report::Escape = |text| Escape::Xml.apply(Name::Text(text));

impl Scale {
    pub fn run(self) -> Outcome {
        let machine = Machine { cores: Threads::available().count() };
        let Some(plan) = self.plan(&machine)? else {
            let line = |study: &studies::Study| format!("{}\t{}\n", study.name, study.title);
            let lines: String = studies::STUDIES.iter().map(line).collect();
            return write(Output::open(None)?, &format!("study\tcompares\n{lines}"));
        };
        let files = self.output.as_deref().map(open_files).transpose()?;
        let sections = Watch::over(self.quiet, true, |watch| self.sweep_all(&plan, watch))?;

        if let Some((folder, [results, report])) = self.output.as_deref().zip(files) {
            let page = page::render(&plan.title, plan.time_limit, &sections, &machine, XML)
                .map_err(|error| Failure::new(error).during("cannot draw a chart"))?;
            write(results, &tables::full(&sections, &machine, ",", CSV))?;
            write(report, &page.html)?;
            for (number, figure) in (1..).zip(&page.figures).filter(|_| self.figures) {
                write(Output::open(Some(&folder.join(format!("figure-{number}.svg"))))?, figure)?;
            }
        }
        let table = match stdout().is_terminal() {
            true => tables::for_people(&sections, &machine, TSV),
            false => tables::full(&sections, &machine, "\t", TSV),
        };
        write(Output::open(None)?, &table)?;
        if let Some(folder) = self.output.as_ref().filter(|_| !self.quiet) {
            say(format_args!("wrote results.csv and report.html in {}", folder.display()));
        }
        verdict(&sections)
    }

    fn sweep_all(&self, plan: &Plan, watch: &Watch) -> Outcome<Vec<Section>> {
        let graph_count = |sweep: &Sweep| match &sweep.graphs {
            Graphs::Generated(family) => family.sizes.len(),
            _ => 1,
        };
        let total = plan.sweeps.iter().map(graph_count).sum::<usize>() as f64;
        let (mut sections, mut done) = (Vec::new(), 0.0);
        for sweep in &plan.sweeps {
            let mut trials = Vec::<Trial>::new();
            for step in 0..graph_count(sweep) {
                watch.stage("preparing the graph", Some(done / total));
                let file = watch.aside(|| self.load(&sweep.graphs, step))?;
                let graph = file.as_ref().map(GraphFile::graph);
                let size = graph.map(|graph| (graph.vertex_count(), graph.edge_count()));
                let on = size.map(|size| format!(" on {} vertices", size.0)).unwrap_or_default();
                let show = &|contender: Contender, share: f64| {
                    watch.stage(contender.label() + &on, Some((done + share) / total));
                };
                let solver = &self.solver(sweep, file.as_ref())?;
                let smaller = trials.last().map_or(&[][..], |trial| &trial.entries);
                let entries = Bench { plan, watch, solver, show }.measure(sweep, smaller);
                trials.push(Trial { size, entries });
                done += 1.0;
            }
            sections.push(Section {
                subject: name_of(&sweep.subject),
                has_work: sweep.subject != Subject::Barrier,
                graph: self.graph_name(sweep),
                trials,
            });
        }
        Ok(sections)
    }

    /// The threads that load a graph end before anything is timed.
    #[inline(never)]
    fn load(&self, graphs: &Graphs, step: usize) -> Outcome<Option<GraphFile>> {
        let input = &self.input;
        let pool = Pool::with(Threads::available()).map_err(Failure::new)?;
        let family = match graphs {
            Graphs::None => return Ok(None),
            Graphs::File => return Ok(Some(input.load(self.quiet, &pool)?)),
            Graphs::Generated(family) => family,
        };
        let vertices = family.sizes[step];
        let edges = family.edges_per_vertex.map(|each| each.saturating_mul(vertices.into()));
        let direction = family.is_undirected.then_some(Direction::Undirected);
        let shape = Generator::new(family.kind, vertices)
            .edges(edges.or(input.edges))
            .weights(family.weights)
            .direction(direction);
        input.graph.generate(shape, &pool).map(Some)
    }

    #[inline(never)]
    fn solver<'a>(&self, sweep: &Sweep, file: Option<&'a GraphFile>) -> Outcome<Solver<'a>> {
        match (sweep.subject, file) {
            (Subject::Problem(problem), Some(file)) => {
                let question = sweep.question.ask(problem, file.names(), &self.input)?;
                prepare(file.graph(), file.names(), question)
            }
            (_, Some(file)) => {
                union_find::prepare(&file.graph().unweighted(), self.input.graph.seed)
            }
            (_, None) => Ok(Box::new(barrier::measure)),
        }
    }

    fn graph_name(&self, sweep: &Sweep) -> String {
        let file = self.input.path().and_then(Path::file_name).unwrap_or_default();
        let name = match &sweep.graphs {
            Graphs::Generated(family) => family.kind.name().into(),
            _ => file.to_string_lossy().into_owned(),
        };
        if sweep.question.dense { name + " as a matrix" } else { name }
    }
}

fn open_files(folder: &Path) -> Outcome<[Output; 2]> {
    let failed = |error| Failure::from(error).during(format!("cannot make {}", folder.display()));
    std::fs::create_dir_all(folder).map_err(failed)?;
    let open = |name| Output::open(Some(&folder.join(name)));
    Ok([open("results.csv")?, open("report.html")?])
}

fn write(output: Output, text: &str) -> Outcome {
    output.write(|out| Ok(out.write_all(text.as_bytes())?))
}

/// Notes each refusal once. A wrong answer fails the run, and so does a run that timed nothing.
fn verdict(sections: &[Section]) -> Outcome {
    let trials = || sections.iter().flat_map(|section| &section.trials);
    let listed = Vec::from_iter(trials().flat_map(Trial::listed));
    let notes = listed.iter().filter_map(|entry| match (&entry.status, &entry.unpinned) {
        (Status::Refused(reason), _) => Some(format!("{}: {reason}", entry.contender.algo)),
        (_, reason) => Some(format!("{}; those rows ran unpinned", reason.as_ref()?)),
    });
    sorted(&notes.collect::<Vec<_>>()).iter().for_each(note);
    for entry in trials().flat_map(|trial| &trial.entries) {
        if let Status::Failed(reason) = &entry.status {
            return Err(Failure::new(reason).during(entry.contender.label()));
        }
    }
    match listed.iter().any(|entry| entry.status == Status::Ok) {
        true => Ok(()),
        false if listed.iter().any(|entry| entry.is_slow()) => {
            Err(Failure::new("no contender finished in time; --time-limit allows more"))
        }
        false => Err(Failure::new("no contender took the graph")),
    }
}
