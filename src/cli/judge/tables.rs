//! A ranking as tables, for a terminal and in Markdown.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::{
    placing::Readers,
    ranking::{Contest, Ranking, Row},
};
use crate::{
    cli::{
        markdown,
        terminal::{FAINT, STRONG},
    },
    scenario::{Measure, Measures},
    source::{grouped, printable},
};

/// Its first row names the columns. All its texts are printable.
struct Table {
    title: String,
    rows: Vec<Vec<String>>,
}

fn legend(ranking: &Ranking) -> String {
    let order = match ranking.rank_by {
        Measure::Turns => String::new(),
        measure => format!(" The ranks go by {} first.", measure.name()),
    };
    format!("★ marks the best in a measure.{order}")
}

fn table_of(contest: &Contest, readers: Readers) -> Table {
    let measures = Measure::of(contest.challenge.scenario.language());
    let best = contest.rows.iter().filter_map(|row| row.placing.scores()).reduce(Measures::best);
    let titles =
        ["rank", "entrant"].into_iter().chain(measures.iter().map(|measure| measure.name()));
    let mut rows = vec![Vec::from_iter(titles.chain(["status"]).map(String::from))];
    for Row { entrant, placing, rank, .. } in &contest.rows {
        let score = |&measure: &Measure| match placing.scores().zip(best) {
            Some((own, best)) if own.get(measure) == best.get(measure) => {
                format!("{} ★", grouped(own.get(measure)))
            }
            Some((own, _)) => grouped(own.get(measure)),
            None => String::new(),
        };
        let reason = placing.reason(readers).map(|reason| format!(": {}", printable(&reason)));
        let mut row = vec![rank.map(grouped).unwrap_or_default(), printable(entrant)];
        row.extend(measures.iter().map(score));
        row.push(placing.status().replace('_', " ") + &reason.unwrap_or_default());
        rows.push(row);
    }
    Table { title: printable(&contest.challenge.stem), rows }
}

fn tables(ranking: &Ranking, readers: Readers) -> Vec<Table> {
    let mut tables =
        Vec::from_iter(ranking.contests.iter().map(|contest| table_of(contest, readers)));
    if tables.len() > 1 {
        let mut rows = vec![["rank", "entrant", "solved", "sum of ranks"].map(String::from).into()];
        rows.extend(ranking.totals.iter().map(|total| {
            vec![
                total.rank.map(grouped).unwrap_or_default(),
                printable(total.entrant),
                grouped(total.solved),
                grouped(total.sum_of_ranks),
            ]
        }));
        tables.push(Table { title: "All challenges".into(), rows });
    }
    tables
}

pub fn text(out: &mut dyn Write, ranking: &Ranking) -> io::Result<()> {
    for Table { title, rows } in tables(ranking, Readers::Organiser) {
        let width = |column: usize| rows.iter().map(|row| row[column].width()).max();
        let widths = Vec::from_iter((0..rows[0].len()).filter_map(width));
        writeln!(out, "{STRONG}{title}{STRONG:#}")?;
        for (index, row) in rows.iter().enumerate() {
            let cells = row
                .iter()
                .zip(&widths)
                .map(|(cell, width)| format!("  {cell}{}", " ".repeat(width - cell.width())));
            let style = if index == 0 { FAINT } else { anstyle::Style::new() };
            writeln!(out, "{style}{}{style:#}", String::from_iter(cells).trim_end())?;
        }
        writeln!(out)?;
    }
    writeln!(out, "{}", legend(ranking))
}

pub fn markdown(out: &mut dyn Write, ranking: &Ranking) -> io::Result<()> {
    for Table { title, rows } in tables(ranking, Readers::Public) {
        writeln!(out, "### {}\n\n{}", markdown::escaped(&title), markdown::table(&rows))?;
    }
    writeln!(out, "{}", legend(ranking))
}
