//! Doing without the highest colours, where few vertices have them.
//!
//! Such a vertex takes a colour that only one of its neighbours has, and that neighbour moves to
//! another. This wins back what the order of ids loses against that of degrees.

use alloc::vec;
use alloc::vec::Vec;

use edgework_core::internal::{Neighbourhoods, Palette};

use crate::primitives::{LIGHT, Team, cutoff, select};
use crate::{NO_VERTEX, Vertex};

/// Repairs run on the caller, and read at most this fraction of the edges.
const BUDGET_FRACTION: usize = 1024;
/// Vertices that may hold the top colour in turn.
const MOST_TRIES: usize = 4;

pub(super) fn drop_rare_colors(around: Neighbourhoods<'_>, colors: &mut [u32], team: Team<'_>) {
    let budget = around.entry_count() / cutoff(BUDGET_FRACTION) + 1024;
    let pieces = team.pieces(colors.len(), LIGHT);
    let highest = team.map(pieces.clone(), |piece| colors[piece].iter().copied().fold(0, u32::max));
    let mut repair = Repair { around, colors, budget, palette: Palette::default() };
    // Two colours are enough only for a graph without odd cycles.
    for top in (3..=highest.into_iter().fold(0, u32::max)).rev() {
        let Some(rare) = repair.few_with(top, team) else { return };
        if !rare.into_iter().all(|vertex| repair.lower(vertex, top, &mut Vec::new()).is_some()) {
            return;
        }
    }
}

struct Repair<'a> {
    around: Neighbourhoods<'a>,
    colors: &'a mut [u32],
    /// Edges that may still be read.
    budget: usize,
    palette: Palette,
}

impl Repair<'_> {
    /// The vertices of a colour, if the budget is likely to cover them.
    fn few_with(&mut self, color: u32, team: Team<'_>) -> Option<Vec<Vertex>> {
        self.budget = self.budget.checked_sub(self.colors.len() / cutoff(BUDGET_FRACTION) / 4)?;
        let (colors, most) = (&*self.colors, self.budget / (4 * color as usize));
        let found = team.map(team.pieces(colors.len(), LIGHT), |piece| {
            let mut found = Vec::new();
            let note = |at| found.push((piece.start + at) as Vertex);
            select(&colors[piece.clone()], |other| other == color, note);
            found
        });
        (found.iter().map(Vec::len).sum::<usize>() <= most).then(|| found.concat())
    }

    /// Gives `vertex` a colour below `top`. If no neighbour can make way, one takes over the top
    /// colour and tries in its turn, unless it has had that colour already.
    fn lower(&mut self, vertex: Vertex, top: u32, tried: &mut Vec<Vertex>) -> Option<()> {
        tried.push(vertex);
        let mut heir = None;
        let around = self.around;
        self.budget = self.budget.checked_sub(around.degree(vertex))?;
        // For each colour, a neighbour that has it, and whether that is the only one.
        let mut holders = vec![(NO_VERTEX, true); top as usize];
        for other in around.neighbours(vertex) {
            if let Some((holder, is_sole)) = holders.get_mut(self.colors[other as usize] as usize) {
                (*holder, *is_sole) = (other, *is_sole && [NO_VERTEX, other].contains(holder));
            }
        }
        for (color, &(holder, _)) in (0..).zip(&holders).filter(|(_, holder)| holder.1) {
            if holder != NO_VERTEX {
                let degree = around.degree(holder);
                self.budget = self.budget.checked_sub(degree)?;
                // The vertex counts as having the colour already.
                let seen =
                    |other| if other == vertex { color } else { self.colors[other as usize] };
                match self.palette.lowest_free(degree, around.neighbours(holder).map(seen)) {
                    free if free < top => self.colors[holder as usize] = free,
                    free => {
                        heir = heir.or((free == top && !tried.contains(&holder)).then_some(holder));
                        continue;
                    }
                }
            }
            self.colors[vertex as usize] = color;
            return Some(());
        }
        let heir = heir.filter(|_| tried.len() < MOST_TRIES)?;
        self.colors.swap(vertex as usize, heir as usize);
        self.lower(heir, top, tried)
    }
}
